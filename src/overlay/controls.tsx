import { type ComponentChildren, h, type VNode } from 'preact';
import { original } from './shield.js';

interface ButtonProps {
  onClick(button: HTMLElement): unknown;
  children?: ComponentChildren;
  class?: string;
  title?: string;
  tabIndex?: number;
  'aria-label'?: string;
  'aria-pressed'?: boolean;
  'aria-expanded'?: boolean;
}

export function Button({ onClick, ...rest }: ButtonProps): VNode {
  return <button type="button" {...rest} onClick={(event) => onClick(event.currentTarget)} />;
}

/** A button whose second click would act on something else, and which so takes a double click as one. */
export function OnceButton({ onClick, ...rest }: ButtonProps): VNode {
  return (
    <button type="button" {...rest} onClick={(event) => original(event).detail > 1 || onClick(event.currentTarget)} />
  );
}

export function Section({ title, children }: { title: string; children?: ComponentChildren }): VNode {
  return (
    <div class="section">
      <h3>{title}</h3>
      {children}
    </div>
  );
}
