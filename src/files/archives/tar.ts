import { posix } from "node:path";
import { createGunzip } from "node:zlib";
import { createTarDecoder, type ParsedTarEntry } from "modern-tar";
import { JudgeError, messageOf, UserError } from "../../errors.js";
import { chunksOf, MIB } from "../content.js";
import type { ArchiveBudget, PackedFile, PackedFolder } from "../packed.js";
import { TarStore } from "./tar-store.js";

const GZIP_SIGNATURE = Buffer.of(0x1f, 0x8b);
/** Room for an entry's headers, long name and padding. */
const OVERHEAD_BYTES = 4096;

/** By content and not by name, since browsers unpack a .tgz without renaming it. */
async function* unpackedChunks(bytes: Buffer, { limits }: ArchiveBudget): AsyncGenerator<Buffer> {
  const isGzip = bytes.subarray(0, 2).equals(GZIP_SIGNATURE);
  let left = limits.unpackedMib * MIB + limits.entries * OVERHEAD_BYTES;
  for await (const chunk of isGzip ? createGunzip({ chunkSize: 64 * 1024 }).end(bytes) : chunksOf(bytes)) {
    left -= chunk.length;
    if (left < 0) throw new UserError(`it unpacks to more than the limit of ${limits.unpackedMib} MiB`);
    yield chunk;
  }
}

function decode(chunks: AsyncGenerator<Buffer>): ReadableStream<ParsedTarEntry> {
  const source = new ReadableStream<Uint8Array>({
    async pull(controller) {
      const { done, value } = await chunks.next();
      if (done) controller.close();
      else controller.enqueue(value);
    },
    cancel: async () => void (await chunks.return(undefined)),
  });
  return source.pipeThrough(createTarDecoder({ strict: true }));
}

function withoutBytes(kind: PackedFile["kind"]): PackedFile {
  return { kind, size: 0, unpack: () => Buffer.alloc(0) };
}

async function readFiles(bytes: Buffer, budget: ArchiveBudget): Promise<Map<string, PackedFile>> {
  const store = new TarStore();
  // As when tar unpacks, a later entry replaces an earlier one of its name.
  const files = new Map<string, PackedFile>();
  for await (const { header, body } of decode(unpackedChunks(bytes, budget))) {
    const { type, size, linkname = "" } = header;
    const name = posix.normalize(type === "directory" ? `${header.name}/` : header.name);
    // A hard link is how tar writes the second copy of a file.
    const original = type === "link" ? files.get(posix.normalize(linkname)) : undefined;
    budget.take(1, original?.size ?? size);
    if (type === "file") files.set(name, { kind: "file", size, unpack: await store.keep(body, size) });
    else {
      await body.cancel();
      files.set(name, original ?? withoutBytes(type === "link" || type === "symlink" ? "link" : "special"));
    }
  }
  return files;
}

/** Fills `root` with the entries of a tar, which may be gzipped. */
export async function readTar(bytes: Buffer, root: PackedFolder, budget: ArchiveBudget): Promise<void> {
  try {
    for (const [name, file] of await readFiles(bytes, budget)) {
      root.add(name, file);
      root.hasLostNames ||= name.includes("\ufffd");
    }
  } catch (error) {
    if (error instanceof UserError || error instanceof JudgeError) throw error;
    throw new UserError(`it is not a readable tar archive (${messageOf(error)})`);
  }
}
