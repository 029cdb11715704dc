import { useLayoutEffect, useState, type RefObject } from 'react';

export interface Size {
  width: number;
  height: number;
}

/** With its border and any scroll bars, so that their coming and going is no change. */
export function useSize(ref: RefObject<HTMLElement | null>): Size {
  const [size, setSize] = useState({ width: 0, height: 0 });
  // After every render too, since the observer would tell of it only once it had been painted.
  useLayoutEffect(() => {
    const element = ref.current;
    function measure(): void {
      const { offsetWidth: width = 0, offsetHeight: height = 0 } = element ?? {};
      setSize((was) => (was.width === width && was.height === height ? was : { width, height }));
    }
    const observer = new ResizeObserver(measure);
    if (element) {
      measure();
      observer.observe(element);
    }
    return () => observer.disconnect();
  });
  return size;
}
