import { HttpClient } from '@angular/common/http';
import { Component, effect, inject, signal } from '@angular/core';

@Component({ selector: 'app-shop', templateUrl: './shop.html' })
export class Shop {
  http = inject(HttpClient);
  user = {} as { name: string; address: { city: string } };
  shown = signal('');
  rows = signal(['net']);

  constructor() {
    effect(() => {
      if (this.shown() === 'effect') throw new Error('no basket'); // effect
    });
  }
  click() {
    this.user.name.trim(); // click
  }
  async json() {
    const reply = await fetch('/page.html');
    const orders = await reply.json(); // json
    return orders;
  }
  async reject() {
    await new Promise((resolve) => setTimeout(resolve));
    throw new RangeError('no stock'); // reject
  }
  warn() {
    console.warn('low stock'); // warn
  }
  request() {
    this.http.get('/missing.json').subscribe(); // request
  }
}
