import { createContext } from 'react';

/** Puts the whole panel of this name in the overview's place. */
export const OpenPage = createContext<(name: string) => void>(() => {});
