const ELF_64_LITTLE_ENDIAN = Buffer.from("\x7fELF\x02\x01", "latin1");
const LOADED_SEGMENT = 1;

/** The memory that an executable asks for before it runs: its code and static arrays. 0 for any other file. */
export function staticSizeKib(file: Buffer | undefined): number {
  if (!file?.subarray(0, 6).equals(ELF_64_LITTLE_ENDIAN)) return 0;
  try {
    const table = Number(file.readBigUInt64LE(32));
    let bytes = 0;
    for (let segment = 0; segment < file.readUInt16LE(56); segment++) {
      const header = table + segment * file.readUInt16LE(54);
      if (file.readUInt32LE(header) === LOADED_SEGMENT) bytes += Number(file.readBigUInt64LE(header + 40));
    }
    return Math.ceil(bytes / 1024);
  } catch {
    return 0;
  }
}
