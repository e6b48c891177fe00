import Link from 'next/link';
import type { ComponentProps, ReactNode } from 'react';

export function TextLink(props: ComponentProps<typeof Link>): ReactNode {
  return <Link prefetch={false} className="link inline-block w-max max-w-64 wrap-anywhere" {...props} />;
}

/** Looks like a link, but changes the view of the screen that it is on. */
export function TextButton(props: ComponentProps<'button'>): ReactNode {
  return (
    <button
      type="button"
      className="link w-max max-w-64 text-left wrap-anywhere aria-pressed:text-ink aria-pressed:no-underline"
      {...props}
    />
  );
}
