import { defineConfig, type Plugin } from "vitest/config";
import { BaseSequencer, type TestSpecification } from "vitest/node";

/** These start first, so that no long file is left running alone at the end. */
const LONG_FILES =
  /\/(solvers|explain|languages|guards|precompiled|contests|queue|faults|executor|blame|solutions)\.test\.ts$/;

class LongFilesFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]) {
    const rank = ({ moduleId }: TestSpecification) => (LONG_FILES.test(moduleId) ? 0 : 1);
    return (await super.sort(files)).sort((left, right) => rank(left) - rank(right));
  }
}

/** Vitest calls a getter at each use of an import, which makes inner loops several times slower than in the build. */
const importsAsConstants: Plugin = {
  name: "imports-as-constants",
  enforce: "post",
  transform(code, path) {
    if (!/\/src\/(snake|check\/compare)\/.*\.ts$/.test(path)) return null;
    const toConstants = (_: string, names: string, from: string, offset: number) =>
      `import * as module${offset} from ${from}; const {${names.replaceAll(" as ", ": ")}} = module${offset};`;
    return { code: code.replace(/^import \{([^}]*)\} from (".*");/gm, toConstants), map: null };
  },
};

export default defineConfig({
  plugins: [importsAsConstants],
  test: {
    include: ["test/**/*.test.ts"],
    globalSetup: "test/support/global-setup.ts",
    setupFiles: "test/support/own-cache.ts",
    // Generous, because these only catch hangs. Speed is the benchmark's business.
    testTimeout: 180_000,
    hookTimeout: 300_000,
    expect: { poll: { timeout: 60_000 } },
    // One more than two cores, which stay busy while a test waits for a clock. Four are slower.
    maxWorkers: 3,
    // A worker loads each module once for all its files, so a test must undo what it stubs.
    isolate: false,
    sequence: { sequencer: LongFilesFirst },
  },
});
