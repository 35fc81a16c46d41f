import Link from 'next/link';
import { PageBoundary } from './boundaries.jsx';

const PAGES = ['client-redirect', 'server-redirect', 'missing', 'done'];

export const metadata = { title: 'Boundaries', icons: { icon: 'data:,' } };

export default function Layout({ children }) {
  return (
    <html lang="en">
      <body>
        <nav>
          {PAGES.map((page) => (
            <Link key={page} id={`to-${page}`} href={`/${page}`} prefetch={false}>
              {page}
            </Link>
          ))}
        </nav>
        <main>
          <PageBoundary>{children}</PageBoundary>
        </main>
      </body>
    </html>
  );
}
