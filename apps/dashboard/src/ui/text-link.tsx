import Link from 'next/link';
import type { ComponentProps, ReactNode } from 'react';

export function TextLink(props: ComponentProps<typeof Link>): ReactNode {
  return <Link prefetch={false} className="link" {...props} />;
}

/** Looks like a link, but changes the view of the screen that it is on. */
export function TextButton(props: ComponentProps<'button'>): ReactNode {
  return <button type="button" className="link text-left aria-pressed:text-ink aria-pressed:no-underline" {...props} />;
}
