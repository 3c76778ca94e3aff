// Web Crypto's digests are asynchronous, and the device's are not.
import { sha1 as hashSha1 } from "@noble/hashes/legacy";
import { sha256 as hashSha256 } from "@noble/hashes/sha2";
import { fromByteString, toByteString } from "../models/bytes.ts";

export function sha1(data: string): string {
  return toByteString(hashSha1(fromByteString(data)));
}

export function sha256(data: string): string {
  return toByteString(hashSha256(fromByteString(data)));
}

export function randomBytes(count: number): string {
  return toByteString(crypto.getRandomValues(new Uint8Array(count)));
}
