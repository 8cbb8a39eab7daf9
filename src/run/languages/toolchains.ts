import { digest } from "../../files/digest.js";
import type { Conditions } from "../executor.js";
import type { Files } from "../sandbox/launch.js";
import type { ToolchainLauncher } from "../toolchain-launcher.js";
import type { CompileOptions } from "./compile.js";
import type { Language } from "./language.js";
import { selfTest } from "./self-test.js";
import { findToolchain, type Toolchain } from "./toolchain.js";

interface Known {
  finding?: Promise<ToolchainLauncher>;
  launcher?: ToolchainLauncher;
  /** The latest self-test, unless it failed. It also stands for any larger memory limit. */
  latestTest?: { readonly conditions: Conditions; readonly passed: Promise<void> };
  /** Of the last self-test that passed. */
  lastPassed?: { readonly conditions: Conditions; readonly toolCache: Files };
}

/** Finds and tests each language's tools once, unless it is asked to again. */
export class Toolchains {
  private readonly byDefinition = new Map<string, Known>();
  private readonly byIdentity = new WeakMap<Language, Known>();

  constructor(private readonly open: (toolchain: Toolchain) => ToolchainLauncher) {}

  private knownOf(language: Language): Known {
    let known = this.byIdentity.get(language);
    if (!known) {
      const key = digest(language);
      known = this.byDefinition.get(key) ?? {};
      this.byDefinition.set(key, known);
      this.byIdentity.set(language, known);
    }
    return known;
  }

  of(language: Language): ToolchainLauncher {
    const { launcher } = this.knownOf(language);
    if (!launcher) throw new Error(`${language.name} was not prepared`);
    return launcher;
  }

  find(language: Language, isFresh = false): Promise<ToolchainLauncher> {
    const known = this.knownOf(language);
    if (isFresh || !known.finding) {
      known.finding = findToolchain(language).then((toolchain) => (known.launcher = this.open(toolchain)));
      known.finding.catch(() => (known.finding = undefined));
    }
    return known.finding;
  }

  selfTest(language: Language, conditions: Conditions, isFresh = false): Promise<void> {
    const known = this.knownOf(language);
    if (isFresh || !known.latestTest || conditions.memoryKib < known.latestTest.conditions.memoryKib) {
      const passed = selfTest(this.of(language), conditions).then((toolCache) => {
        known.lastPassed = { conditions, toolCache };
      });
      known.latestTest = { conditions, passed };
      passed.catch(() => (known.latestTest = undefined));
    }
    return known.latestTest.passed;
  }

  compileOptions(language: Language): CompileOptions {
    const { lastPassed } = this.knownOf(language);
    return {
      toolCache: lastPassed?.toolCache,
      retestTools: lastPassed && (() => this.selfTest(language, lastPassed.conditions, true)),
    };
  }
}
