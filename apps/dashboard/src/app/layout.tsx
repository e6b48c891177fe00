import './theme.css';
import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { THEME_SCRIPT } from '@/shell/theme-script';

export const metadata: Metadata = {
  title: { template: '%s · Haulwatt', default: 'Haulwatt' },
  description: 'Shared truck charging, planned phase by phase',
  robots: { index: false },
};

export default function RootLayout({ children }: { readonly children: ReactNode }): ReactNode {
  return (
    <html lang="en-GB" suppressHydrationWarning>
      <head>
        <script>{THEME_SCRIPT}</script>
      </head>
      <body>{children}</body>
    </html>
  );
}
