import { type ReactNode, useState } from 'react';

/**
 * The version that the reader saw when the form opened, as its field `version`. The screen refreshes behind an open
 * form, and sending the newer version would overwrite somebody's change unseen.
 */
export function Version({ of }: { readonly of: { readonly version: number } }): ReactNode {
  const [version] = useState(of.version);
  return <input type="hidden" name="version" value={version} />;
}
