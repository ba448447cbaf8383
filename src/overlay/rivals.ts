/** Other tools' error screens. The panel would cover their controls, so it stays shut for them, and the badge stays. */

const SCREENS = 'vite-error-overlay,rsbuild-error-overlay,[id$=pack-dev-server-client-overlay],#react-refresh-overlay';

export function hasRivalScreen(): boolean {
  return !!document.querySelector(SCREENS);
}

/** Next.js opens its screen for every fatal, a moment after it, inside a shadow root that is always there. */
export function expectsRivalScreen(): boolean {
  return hasRivalScreen() || !!document.querySelector('nextjs-portal');
}
