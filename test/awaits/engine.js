const { userAgent } = navigator;

export const ENGINE =
  (/Firefox\//.test(userAgent) && 'Firefox') ||
  (/Chrome\//.test(userAgent) && 'Chromium') ||
  'WebKit';
