import type { BuildCache } from "../build.js";
import type { Program } from "../executor.js";
import type { ToolchainLauncher } from "../toolchain-launcher.js";
import { precompiledHeader } from "./header.js";
import { javacArchive } from "./javac.js";
import { PrecompiledFile } from "./precompiled-file.js";

const RECIPES = [precompiledHeader, javacArchive];

/** The precompiled files of one machine. They outlast a contest, which is how workers get them. */
export class PrecompiledFiles {
  private readonly byToolchain = new Map<string, PrecompiledFile | undefined>();

  constructor(
    private readonly cache: BuildCache,
    private readonly jobs: number,
  ) {}

  for({ source, headers, grader }: Program, launcher: ToolchainLauncher): PrecompiledFile | undefined {
    const { toolchain } = launcher;
    if (!this.byToolchain.has(toolchain.id)) {
      const recipe = RECIPES.find(({ fits }) => fits(toolchain));
      this.byToolchain.set(toolchain.id, recipe && new PrecompiledFile(recipe, launcher, this.cache, this.jobs));
    }
    const precompiled = this.byToolchain.get(toolchain.id);
    return !headers && !grader && precompiled?.recipe.suits(source) ? precompiled : undefined;
  }
}
