// What can be told of a workbook without the libraries that read one.

/** Those that cannot be read are here too, so that their owners learn what to do. */
export const WORKBOOK_EXTENSIONS = ['xlsx', 'xlsm', 'xls', 'xlsb', 'ods', 'fods', 'numbers'];

const SIGNATURES = {
  zip: [0x50, 0x4b, 0x03, 0x04],
  /** Holds both the workbooks of Excel 97 and the encrypted ones of today. */
  compound: [0xd0, 0xcf, 0x11, 0xe0],
};

export function hasSignature(bytes: Uint8Array, container: keyof typeof SIGNATURES): boolean {
  return SIGNATURES[container].every((byte, index) => bytes[index] === byte);
}

/** The bytes decide, since web applications give the name `.xls` to tab-separated text and to web pages alike. */
export function isWorkbook(fileName: string, bytes: Uint8Array): boolean {
  if (hasSignature(bytes, 'zip') || hasSignature(bytes, 'compound')) return true;
  if (!WORKBOOK_EXTENSIONS.some((extension) => fileName.toLowerCase().endsWith(`.${extension}`))) return false;
  return /^\s*(?:<|$)|\0\0/.test(new TextDecoder().decode(bytes.subarray(0, 256)));
}
