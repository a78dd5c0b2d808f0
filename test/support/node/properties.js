import fc from 'fast-check';

export const settings = {
  seed: Number(process.env.SEED ?? 1),
  numRuns: process.env.LONG ? 200_000 : 3000,
};
export const holds = (...args) => fc.assert(fc.property(...args), settings);

/** Text made mostly of these pieces. */
export const mixOf = (...pieces) =>
  fc
    .array(
      fc.oneof(
        { arbitrary: fc.constantFrom(...pieces), weight: 8 },
        fc.string({ unit: 'binary', maxLength: 2 }),
      ),
      { maxLength: 14 },
    )
    .map((list) => list.join(''));
