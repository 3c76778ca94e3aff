/** `#platform/crypto`. Data and digests are byte strings. */
export interface CryptoPlatform {
  sha1(data: string): string;
  sha256(data: string): string;
  /** Fit for salts and tokens: never the same after a reboot. */
  randomBytes(count: number): string;
}
