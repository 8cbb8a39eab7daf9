// Installs the Debian packages that the tests lack, when run as root. Otherwise it only says which they are.
import { execFileSync } from "node:child_process";
import { locate, missingPackages } from "./test-tools.js";

const packages = missingPackages();
if (packages.length > 0 && process.getuid?.() === 0 && locate("apt-get")) {
  console.error(`Running as root, so installing what the tests need: ${packages.join(" ")}`);
  /** @param {string[]} args */
  const apt = (...args) =>
    execFileSync("apt-get", args, { stdio: "inherit", env: { ...process.env, DEBIAN_FRONTEND: "noninteractive" } });
  apt("update", "-qq");
  apt("install", "-y", "-qq", "--no-install-recommends", ...packages);
} else if (packages.length > 0) {
  console.error(`Some tests will be skipped. To run them all: sudo apt-get install ${packages.join(" ")}`);
}
