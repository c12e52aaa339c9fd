export const metadata = { title: "Empty" };

// Made per request, as the shop's pages are.
export const dynamic = "force-dynamic";

export default function Layout({ children }) {
  return (
    <html lang="en">
      <body>{children}</body>
    </html>
  );
}
