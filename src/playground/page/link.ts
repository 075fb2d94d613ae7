// Work as the fragment of an address, which no server is sent.
import { isWork, type Work } from './shelf.js';

const MARK = '#model=';

export async function linkTo(work: Work): Promise<string> {
  const packed = new Blob([JSON.stringify(work)]).stream().pipeThrough(new CompressionStream('deflate'));
  const bytes = new Uint8Array(await new Response(packed).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
  const fragment = base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
  return location.href.split('#')[0] + MARK + fragment;
}

export function isLink(address: string): boolean {
  return address.includes(MARK);
}

/** Undefined if the link is damaged. */
export async function workIn(address: string): Promise<Work | undefined> {
  try {
    const base64 = address.trim().split(MARK)[1].replaceAll('-', '+').replaceAll('_', '/');
    const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
    const text = new Blob([bytes]).stream().pipeThrough(new DecompressionStream('deflate'));
    const work: unknown = await new Response(text).json();
    return isWork(work) ? work : undefined;
  } catch {
    return undefined;
  }
}
