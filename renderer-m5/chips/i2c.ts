declare const I2C1: {
  setup(options: { sda: number; scl: number; bitrate: number }): void;
  writeTo(address: number, ...bytes: unknown[]): void;
  readFrom(address: number, count: number): Uint8Array;
};

export function startI2c(sda: number, scl: number): void {
  I2C1.setup({ sda, scl, bitrate: 400_000 });
}

/** Undefined when the chip does not answer. Two transfers, because `readReg` leaves out a STOP that some firmware needs. */
export function readBytes(address: number, register: number | undefined, count: number): Uint8Array | undefined {
  try {
    if (register !== undefined) I2C1.writeTo(address, register);
    return I2C1.readFrom(address, count);
  } catch {
    return undefined;
  }
}

export function readByte(address: number, register: number): number | undefined {
  return readBytes(address, register, 1)?.[0];
}

export function writeBytes(address: number, register: number, bytes: number | number[]): void {
  try {
    I2C1.writeTo(address, register, bytes);
  } catch {
    // A chip that has stopped answering must not stop the app.
  }
}

/** Gives the bits in `mask` the value that they have in `bits`. After a failed read it writes nothing, since that could switch a rail off. */
export function changeBits(address: number, register: number, mask: number, bits: number): void {
  const before = readByte(address, register);
  if (before !== undefined) writeBytes(address, register, (before & ~mask) | (bits & mask));
}
