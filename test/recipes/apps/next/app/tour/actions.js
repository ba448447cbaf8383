'use server';
import { redirect } from 'next/navigation';

export async function leave() {
  redirect('/tour?left');
}
