import { packageVersion, readAsset } from "../package-info.js";

let version: string | undefined;

/** The release, plus a digest of the code that runs and measures, so that two builds of one release are told apart. */
export function judgeVersion(): string {
  version ??= `${packageVersion()}+${readAsset("runner-digest.txt")}`;
  return version;
}
