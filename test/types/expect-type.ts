type IsSame<A, B> =
  (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? [] : [never];

/** `expectType<A, B>()` compiles only if the two are the very same type. */
export declare function expectType<Actual, Expected>(...mismatch: IsSame<Actual, Expected>): void;
