import { deflateSync, inflateSync } from "node:zlib";
import { MIB } from "../../files/content.js";
import { digest } from "../../files/digest.js";
import type { BuildCache, LargeBuild } from "../../run/build.js";
import { type Build, bytesOf } from "../../run/build.js";
import type { Store } from "./store.js";

type StoredBuild = Omit<Build, "files"> & { files: [string, string][] };

const MAX_BUILD_BYTES = 16 * MIB;

const pack = (bytes: Buffer) => deflateSync(bytes, { level: 1 }).toString("base64");
const unpack = (packed: string) => inflateSync(Buffer.from(packed, "base64"));

export function cacheBuilds(store: Store): BuildCache {
  return {
    find(key) {
      const stored = store.get<StoredBuild>(key);
      const files = stored?.files.map(([path, bytes]) => [path, unpack(bytes)] as const);
      return stored && { ...stored, files: new Map(files) };
    },
    keep(key, build) {
      if (!store.folder || bytesOf(build) > MAX_BUILD_BYTES) return;
      store.set(key, { ...build, files: Array.from(build.files, ([path, bytes]) => [path, pack(bytes)]) });
    },
    findLarge(key) {
      const notes = store.get<Omit<LargeBuild, "content"> & { checksum: string }>(key);
      const content = notes && store.getFile(digest(key), notes.checksum);
      return content && { ...notes, content };
    },
    keepLarge(key, { content, ...notes }) {
      const checksum = store.setFile(digest(key), content);
      if (checksum) store.set(key, { ...notes, checksum });
    },
  };
}
