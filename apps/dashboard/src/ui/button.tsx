import clsx from 'clsx';
import { LoaderCircle, type LucideIcon } from 'lucide-react';
import Link from 'next/link';
import type { ComponentProps, ReactNode } from 'react';

const TONES = {
  primary: 'border-transparent bg-accent text-on-accent shadow-xs hover:brightness-110',
  plain: 'border-edge bg-surface text-ink shadow-xs hover:bg-sunken',
  quiet: 'border-transparent text-muted hover:bg-sunken hover:text-ink',
  danger: 'border-transparent bg-bad text-surface shadow-xs hover:brightness-110',
};

export interface Look {
  readonly tone?: keyof typeof TONES;
  readonly small?: boolean;
  readonly icon?: LucideIcon;
}

function buttonClass({ tone = 'plain', small }: Look): string {
  return clsx(
    'inline-flex shrink-0 items-center justify-center gap-1.5 rounded-lg border font-medium whitespace-nowrap transition disabled:pointer-events-none disabled:opacity-50 print:hidden',
    small ? 'h-8 px-2.5 text-[13px]' : 'h-9 px-3.5',
    TONES[tone],
  );
}

type ButtonProps = Look & ComponentProps<'button'> & { readonly busy?: boolean };

export function Button({
  tone,
  small,
  icon: Icon,
  busy,
  disabled,
  className,
  children,
  ...rest
}: ButtonProps): ReactNode {
  return (
    <button
      type="button"
      disabled={disabled || busy}
      className={clsx(buttonClass({ tone, small }), className)}
      {...rest}
    >
      {busy ? <LoaderCircle className="size-4 animate-spin" /> : Icon && <Icon className="size-4" />}
      {children}
    </button>
  );
}

export function IconButton({ label, ...rest }: ButtonProps & { readonly label: string }): ReactNode {
  return <Button tone="quiet" small aria-label={label} title={label} className="w-8 px-0!" {...rest} />;
}

export function LinkButton({
  tone,
  small,
  icon: Icon,
  children,
  ...rest
}: Look & ComponentProps<typeof Link>): ReactNode {
  return (
    <Link prefetch={false} className={buttonClass({ tone, small })} {...rest}>
      {Icon && <Icon className="size-4" />}
      {children}
    </Link>
  );
}
