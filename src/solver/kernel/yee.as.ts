// Yee's leapfrog update, in AssemblyScript. `../memory-map.ts` describes the memory that it works on.

const BLOCK: usize = 48;
const Y: usize = 16;
const Z: usize = 32;
const HEADER: usize = 64;
const MAGNETIC: usize = 48;
const RELAXATION: usize = 16;

let rowBytes: usize = 0;
let slabBytes: usize = 0;
let rows: usize = 0;
let electricAt: usize = 0;
let magneticAt: usize = 0;
let headersAt: usize = 0;
let lastNodeAt: usize = 0;
let lastNodeKeeps: f32 = 1;

export function configure(
  blocksInRow: usize,
  rowsInSlab: usize,
  electric: usize,
  magnetic: usize,
  headers: usize,
  lastNode: usize,
  keepsLastNode: f32,
): void {
  rowBytes = blocksInRow * BLOCK;
  rows = rowsInSlab;
  slabBytes = rowBytes * (rows + 1);
  electricAt = electric;
  magneticAt = magnetic;
  headersAt = headers;
  lastNodeAt = lastNode;
  lastNodeKeeps = keepsLastNode;
}

/** (a - b) - (c - d): the sum around one cell face. */
function curl(a: v128, b: v128, c: v128, d: v128): v128 {
  return f32x4.sub(f32x4.sub(a, b), f32x4.sub(c, d));
}

export function advanceMagnetic(slab: usize): void {
  const length = rowBytes;
  const stride = slabBytes;
  for (let row: usize = 0; row < rows; row++) {
    const header = headersAt + (slab * rows + row) * HEADER + MAGNETIC;
    if (!load<u32>(header)) continue;
    const first = electricAt + slab * stride + row * length;
    const scaleX = v128.load32_splat(header, 4);
    const scaleY = v128.load32_splat(header, 8);
    const scaleZ = v128.load32_splat(header, 12);
    // The node after a lane's last is the next lane's first.
    let nextY = f32x4.shuffle(v128.load(first, Y), f32x4.splat(0), 1, 2, 3, 4);
    let nextZ = f32x4.shuffle(v128.load(first, Z), f32x4.splat(0), 1, 2, 3, 4);
    let gain = load<u32>(header) + length;
    let e = first + length;
    let h = e - electricAt + magneticAt;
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

/** A row that lies in an absorbing boundary keeps only a share of its field. */
function absorb(first: usize, header: usize): void {
  const keepX = v128.load32_splat(header, 20);
  const keepY = v128.load32_splat(header, 24);
  const keepZ = v128.load32_splat(header, 28);
  for (let e = first; e < first + rowBytes; e += BLOCK) {
    v128.store(e, f32x4.mul(v128.load(e), keepX));
    v128.store(e, f32x4.mul(v128.load(e, Y), keepY), Y);
    v128.store(e, f32x4.mul(v128.load(e, Z), keepZ), Z);
  }
}

export function advanceElectric(slab: usize): void {
  const length = rowBytes;
  const stride = slabBytes;
  for (let row: usize = 0; row < rows; row++) {
    const header = headersAt + (slab * rows + row) * HEADER;
    if (!load<u32>(header)) continue;
    let h = magneticAt + slab * stride + row * length;
    const first = h - magneticAt + electricAt;
    const end = h + length;
    const scaleX = v128.load32_splat(header, 4);
    const scaleY = v128.load32_splat(header, 8);
    const scaleZ = v128.load32_splat(header, 12);
    let lastY = f32x4.shuffle(f32x4.splat(0), v128.load(end - BLOCK, Y), 3, 4, 5, 6);
    let lastZ = f32x4.shuffle(f32x4.splat(0), v128.load(end - BLOCK, Z), 3, 4, 5, 6);
    let gain: usize = load<u32>(header);
    let e = first;
    do {
      const hx = v128.load(h);
      const hy = v128.load(h, Y);
      const hz = v128.load(h, Z);
      const x = curl(hz, v128.load(h - stride, Z), hy, v128.load(h - length, Y));
      const y = curl(hx, v128.load(h - length), hz, lastZ);
      const z = curl(hy, lastY, hx, v128.load(h - stride));
      v128.store(e, f32x4.add(v128.load(e), f32x4.mul(f32x4.mul(v128.load(gain), scaleX), x)));
      v128.store(e, f32x4.add(v128.load(e, Y), f32x4.mul(f32x4.mul(v128.load(gain, Y), scaleY), y)), Y);
      v128.store(e, f32x4.add(v128.load(e, Z), f32x4.mul(f32x4.mul(v128.load(gain, Z), scaleZ), z)), Z);
      lastY = hy;
      lastZ = hz;
      e += BLOCK;
      h += BLOCK;
      gain += BLOCK;
    } while (h !== end);
    if (load<u32>(header, 16)) absorb(first, header);
    const last = first + lastNodeAt;
    store<f32>(first, load<f32>(first, Y) * load<f32>(header, 32), Y);
    store<f32>(first, load<f32>(first, Z) * load<f32>(header, 36), Z);
    store<f32>(last, load<f32>(last, Y) * load<f32>(header, 40) * lastNodeKeeps, Y);
    store<f32>(last, load<f32>(last, Z) * load<f32>(header, 44) * lastNodeKeeps, Z);
  }
}

/** Notes the fields of some relaxations, before the update that `relax` will follow. */
export function hold(from: usize, to: usize): void {
  for (let entry = from; entry < to; entry += RELAXATION) {
    const first: usize = load<u32>(entry);
    const stateBytes: usize = 16 * (load<u32>(load<u32>(entry, 12)) + 1);
    let state: usize = load<u32>(entry, 8);
    for (let field = first; field < first + rowBytes; field += BLOCK, state += stateBytes)
      v128.store(state, v128.load(field));
  }
}

/** Takes several steps' loss at once. It acts on the mean of the old and new fields, and so never adds energy. */
export function relax(from: usize, to: usize): void {
  const half = f32x4.splat(0.5);
  for (let entry = from; entry < to; entry += RELAXATION) {
    const first: usize = load<u32>(entry);
    const medium: usize = load<u32>(entry, 12);
    const lastPole: usize = medium + 8 * load<u32>(medium);
    let weight: usize = load<u32>(entry, 4);
    let state: usize = load<u32>(entry, 8);
    for (let field = first; field < first + rowBytes; field += BLOCK, weight += 16) {
      const value = v128.load(field);
      const mean = f32x4.mul(half, f32x4.add(value, v128.load(state)));
      let loss = f32x4.splat(0);
      state += 16;
      for (let pole = medium; pole < lastPole; pole += 8, state += 16) {
        const lagging = v128.load(state);
        const ahead = f32x4.sub(mean, lagging);
        loss = f32x4.add(loss, f32x4.mul(v128.load32_splat(pole, 4), ahead));
        v128.store(state, f32x4.add(lagging, f32x4.mul(v128.load32_splat(pole, 8), ahead)));
      }
      v128.store(field, f32x4.sub(value, f32x4.mul(v128.load(weight), loss)));
    }
  }
}
