import { toast } from 'sonner';

/** For a change that was saved with warnings. Its dialog has closed, so each stays until it is dismissed. */
export function toastWarnings({ warnings }: { readonly warnings: readonly string[] }): void {
  for (const warning of warnings) {
    toast.warning(`Saved. ${warning}`, { id: warning, duration: Number.POSITIVE_INFINITY, closeButton: true });
  }
}
