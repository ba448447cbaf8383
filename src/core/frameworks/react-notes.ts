export const BOUNDARY_NOTE = 'Crashed; an error boundary is showing.';
