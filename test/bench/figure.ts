/** One measured result. A figure with no goal is there for comparison. */
export interface Figure {
  readonly work: string;
  /** With its unit, as it is to be printed. */
  readonly measured: string;
  readonly goal?: { readonly text: string; readonly met: boolean };
}
