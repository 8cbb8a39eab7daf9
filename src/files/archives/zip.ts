import { isUtf8 } from "node:buffer";
import { inflateRawSync } from "node:zlib";
import crc32 from "crc-32";
import yauzl from "yauzl";
import { messageOf, UserError } from "../../errors.js";
import { decodeGbk } from "../decode.js";
import type { ArchiveBudget, PackedFolder } from "../packed.js";

const UTF8_NAME_FLAG = 0x800;
const STORED = 0;
const DEFLATED = 8;
const FILE_TYPE_MASK = 0o170000;
const SYMBOLIC_LINK = 0o120000;
const FILE_HEADER = Buffer.from("PK\x03\x04");
const DIRECTORY_RECORD = Buffer.from("PK\x01\x02");
const END_RECORD = Buffer.from("PK\x05\x06");
const END_RECORD_BYTES = 22;
const ZIP64_END_RECORD = Buffer.from("PK\x06\x06");
const ZIP64_LOCATOR = Buffer.from("PK\x06\x07");
const ZIP64_LOCATOR_BYTES = 20;

function decodeName({ generalPurposeBitFlag: flags, fileNameRaw: raw, extraFields }: yauzl.Entry): string {
  const declared = yauzl.getFileNameLowLevel(flags, raw, extraFields, true);
  const isDeclaredUnicode = flags & UTF8_NAME_FLAG || declared !== yauzl.getFileNameLowLevel(flags, raw, [], true);
  if (isDeclaredUnicode) return declared;
  // Finder writes UTF-8 and Chinese Windows writes GBK, and neither says so.
  return isUtf8(raw) ? raw.toString() : (decodeGbk(raw) ?? declared);
}

function unpack(archive: Buffer, record: yauzl.Entry): Buffer {
  if (record.isEncrypted()) throw new UserError("it is encrypted; pack it again without a password");
  if (record.compressionMethod !== STORED && record.compressionMethod !== DEFLATED) {
    throw new UserError(`it is packed by method ${record.compressionMethod}; pack it again with Deflate`);
  }
  try {
    const header = record.relativeOffsetOfLocalHeader;
    const start = header + 30 + archive.readUInt16LE(header + 26) + archive.readUInt16LE(header + 28);
    const packed = archive.subarray(start, start + record.compressedSize);
    // The cap stops an entry that lies about its size.
    const maxOutputLength = record.uncompressedSize + 1;
    const bytes = record.compressionMethod === STORED ? packed : inflateRawSync(packed, { maxOutputLength });
    if (bytes.length === record.uncompressedSize && crc32.buf(bytes) >>> 0 === record.crc32) return bytes;
  } catch {
    // Every way to fail here means the same to the user.
  }
  throw new UserError("it is damaged inside its archive; pack it again");
}

function hasAt(bytes: Buffer, signature: Buffer, at: number): boolean {
  return at >= 0 && bytes.subarray(at, at + signature.length).equals(signature);
}

/** How many bytes stand before the zip that this end record closes. Negative where it closes none. */
function measurePrefix(bytes: Buffer, end: number): number {
  const locator = end - ZIP64_LOCATOR_BYTES;
  if (hasAt(bytes, ZIP64_LOCATOR, locator))
    return bytes.lastIndexOf(ZIP64_END_RECORD, locator) - Number(bytes.readBigUInt64LE(locator + 8));
  const directory = end - bytes.readUInt32LE(end + 12);
  return hasAt(bytes, DIRECTORY_RECORD, directory) ? directory - bytes.readUInt32LE(end + 16) : -1;
}

/** Cuts off what mailers, uploaders and self-extractors put before and after a zip. */
function trim(bytes: Buffer): Buffer {
  for (let from = bytes.length - END_RECORD_BYTES; from > 0; ) {
    const end = bytes.lastIndexOf(END_RECORD, from);
    const prefix = end < 0 ? -1 : measurePrefix(bytes, end);
    // After the start of another zip, this is one that lies inside it, and the outer one has lost its end.
    if (prefix > 0 && hasAt(bytes, FILE_HEADER, 0)) throw new UserError("it is cut short or damaged; pack it again");
    if (prefix >= 0) return bytes.subarray(prefix, end + END_RECORD_BYTES + bytes.readUInt16LE(end + 20));
    from = end - 1;
  }
  return bytes;
}

function addRecord(root: PackedFolder, archive: Buffer, record: yauzl.Entry): void {
  const isLink = ((record.externalFileAttributes >>> 16) & FILE_TYPE_MASK) === SYMBOLIC_LINK;
  const size = record.uncompressedSize;
  root.add(decodeName(record), { kind: isLink ? "link" : "file", size, unpack: () => unpack(archive, record) });
}

/** Fills `root` with a zip's entries, each of which is unpacked only when it is read. */
export function readZip(bytes: Buffer, root: PackedFolder, budget: ArchiveBudget): Promise<void> {
  return new Promise((resolve, reject) => {
    const archive = trim(bytes);
    const refuse = (error: unknown) => reject(new UserError(`it is not a readable zip archive (${messageOf(error)})`));
    yauzl.fromBuffer(archive, { lazyEntries: true, decodeStrings: false }, (error, zip) => {
      if (error) return refuse(error);
      const readOn = (step: () => void) => {
        try {
          step();
          zip.readEntry();
        } catch (refusal) {
          reject(refusal);
        }
      };
      zip.on("error", refuse).on("end", resolve);
      zip.on("entry", (record: yauzl.Entry) =>
        readOn(() => {
          budget.take(0, record.uncompressedSize);
          addRecord(root, archive, record);
        }),
      );
      readOn(() => budget.take(zip.entryCount, 0));
    });
  });
}
