/** Unpacks the Chromium that is carried in an npm package, and gives its path. */
export async function unpackChromium() {
  // The package unpacks the system libraries that Chromium needs only where it sees this.
  process.env.AWS_EXECUTION_ENV ??= 'AWS_Lambda_nodejs20.x';
  const { default: chromium } = await import('@sparticuz/chromium');
  return chromium.executablePath();
}
