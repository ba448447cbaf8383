import { NextResponse } from 'next/server';

export function proxy(request) {
  return NextResponse.rewrite(new URL('/tour', request.url));
}

export const config = { matcher: '/proxied' };
