// Yee's leapfrog update, in AssemblyScript. `../memory-map.ts` describes the memory that it works on.

const BLOCK: usize = 48;
const Y: usize = 16;
const Z: usize = 32;
const HEADER: usize = 32;

let rowBytes: usize = 0;
let slabBytes: usize = 0;
let rows: usize = 0;
let electricAt: usize = 0;
let magneticAt: usize = 0;
let headersAt: usize = 0;
let lagOffset: usize = 0;
let lagRate: f32 = 0;
let lagShare: f32 = 0;
let farWallAt: usize = 0;
let nearWall: f32 = 1;
let farWall: f32 = 1;

export function configure(
  blocksInRow: usize,
  rowsInSlab: usize,
  electric: usize,
  magnetic: usize,
  lagging: usize,
  headers: usize,
  lastNode: usize,
  nearWallDecay: f32,
  farWallDecay: f32,
  skinRate: f32,
  skinShare: f32,
): void {
  rowBytes = blocksInRow * BLOCK;
  rows = rowsInSlab;
  slabBytes = rowBytes * (rows + 1);
  electricAt = electric;
  magneticAt = magnetic;
  headersAt = headers;
  lagOffset = lagging - magnetic;
  lagRate = skinRate;
  lagShare = skinShare;
  farWallAt = lastNode;
  nearWall = nearWallDecay;
  farWall = farWallDecay;
}

/** (a - b) - (c - d): the sum around one cell face. */
function curl(a: v128, b: v128, c: v128, d: v128): v128 {
  return f32x4.sub(f32x4.sub(a, b), f32x4.sub(c, d));
}

/** The copper's surface impedance: a resistance, part of which an inductor bypasses with a lagging current. */
function dampRow(field: usize, losses: usize): void {
  const rate = f32x4.splat(lagRate);
  const share = f32x4.splat(lagShare);
  const lags = field + lagOffset;
  const length = rowBytes;
  for (let at: usize = 0; at < length; at += 16) {
    const h = v128.load(field + at);
    const lag = v128.load(lags + at);
    const drop = f32x4.sub(h, f32x4.mul(share, lag));
    v128.store(field + at, f32x4.sub(h, f32x4.mul(v128.load(losses + at), drop)));
    v128.store(lags + at, f32x4.add(lag, f32x4.mul(rate, f32x4.sub(h, lag))));
  }
}

function dampWall(node: usize, decay: f32): void {
  store<f32>(node, load<f32>(node, Y) * decay, Y);
  store<f32>(node, load<f32>(node, Z) * decay, Z);
}

export function advanceMagnetic(slab: usize): void {
  const length = rowBytes;
  const stride = slabBytes;
  for (let row: usize = 0; row < rows; row++) {
    const header = headersAt + (slab * rows + row) * 2 * HEADER + HEADER;
    const first = electricAt + slab * stride + row * length;
    let h = first - electricAt + magneticAt;
    if (load<u32>(header, 4)) dampRow(h, load<u32>(header, 4));
    const scaleX = v128.load32_splat(header, 8);
    const scaleY = v128.load32_splat(header, 12);
    const scaleZ = v128.load32_splat(header, 16);
    // The node after a lane's last is the next lane's first.
    let nextY = f32x4.shuffle(v128.load(first, Y), f32x4.splat(0), 1, 2, 3, 4);
    let nextZ = f32x4.shuffle(v128.load(first, Z), f32x4.splat(0), 1, 2, 3, 4);
    let gain = load<u32>(header) + length;
    let e = first + length;
    h += length;
    do {
      e -= BLOCK;
      h -= BLOCK;
      gain -= BLOCK;
      const ex = v128.load(e);
      const ey = v128.load(e, Y);
      const ez = v128.load(e, Z);
      const x = curl(v128.load(e + stride, Z), ez, v128.load(e + length, Y), ey);
      const y = curl(v128.load(e + length), ex, nextZ, ez);
      const z = curl(nextY, ey, v128.load(e + stride), ex);
      v128.store(h, f32x4.sub(v128.load(h), f32x4.mul(f32x4.mul(v128.load(gain), scaleX), x)));
      v128.store(h, f32x4.sub(v128.load(h, Y), f32x4.mul(f32x4.mul(v128.load(gain, Y), scaleY), y)), Y);
      v128.store(h, f32x4.sub(v128.load(h, Z), f32x4.mul(f32x4.mul(v128.load(gain, Z), scaleZ), z)), Z);
      nextY = ey;
      nextZ = ez;
    } while (e !== first);
  }
}

export function advanceElectric(slab: usize): void {
  const length = rowBytes;
  const stride = slabBytes;
  for (let row: usize = 0; row < rows; row++) {
    const header = headersAt + (slab * rows + row) * 2 * HEADER;
    let h = magneticAt + slab * stride + row * length;
    const first = h - magneticAt + electricAt;
    const end = h + length;
    const scaleX = v128.load32_splat(header, 8);
    const scaleY = v128.load32_splat(header, 12);
    const scaleZ = v128.load32_splat(header, 16);
    const keepX = v128.load32_splat(header, 20);
    const keepY = v128.load32_splat(header, 24);
    const keepZ = v128.load32_splat(header, 28);
    let lastY = f32x4.shuffle(f32x4.splat(0), v128.load(end - BLOCK, Y), 3, 4, 5, 6);
    let lastZ = f32x4.shuffle(f32x4.splat(0), v128.load(end - BLOCK, Z), 3, 4, 5, 6);
    let gain: usize = load<u32>(header);
    let e = first;
    do {
      const hx = v128.load(h);
      const hy = v128.load(h, Y);
      const hz = v128.load(h, Z);
      const x = f32x4.mul(
        f32x4.mul(v128.load(gain), scaleX),
        curl(hz, v128.load(h - stride, Z), hy, v128.load(h - length, Y)),
      );
      const y = f32x4.mul(f32x4.mul(v128.load(gain, Y), scaleY), curl(hx, v128.load(h - length), hz, lastZ));
      const z = f32x4.mul(f32x4.mul(v128.load(gain, Z), scaleZ), curl(hy, lastY, hx, v128.load(h - stride)));
      v128.store(e, f32x4.add(f32x4.mul(v128.load(e), keepX), x));
      v128.store(e, f32x4.add(f32x4.mul(v128.load(e, Y), keepY), y), Y);
      v128.store(e, f32x4.add(f32x4.mul(v128.load(e, Z), keepZ), z), Z);
      lastY = hy;
      lastZ = hz;
      e += BLOCK;
      h += BLOCK;
      gain += BLOCK;
    } while (h !== end);
    dampWall(first, nearWall);
    dampWall(first + farWallAt, farWall);
  }
}

/** The sum of the squares of every field value in a slab. */
export function energy(slab: usize): f32 {
  let sum = f32x4.splat(0);
  for (let at = slab * slabBytes; at < (slab + 1) * slabBytes; at += 16) {
    const e = v128.load(electricAt + at);
    const h = v128.load(magneticAt + at);
    sum = f32x4.add(sum, f32x4.add(f32x4.mul(e, e), f32x4.mul(h, h)));
  }
  return (
    f32x4.extract_lane(sum, 0) +
    f32x4.extract_lane(sum, 1) +
    f32x4.extract_lane(sum, 2) +
    f32x4.extract_lane(sum, 3)
  );
}
