// How large a picture is shown in the room that it has, and which part of it.
import { useLayoutEffect, useRef, useState, type RefObject } from 'react';
import type { Drawing } from '../../common/pictures/picture.ts';
import { useSize } from '../ui/size.ts';

/** Shrunk further its letters are hard to read, so it scrolls instead, unless it is asked for whole. */
const SMALLEST_SCALE = 0.55;
/** From here up, zooming in would gain nothing. */
const AMPLE_SCALE = 0.85;

export const BORDERS = 2;

export interface Fit {
  box: RefObject<HTMLDivElement | null>;
  scale: number;
  isWhole: boolean;
  /** Changes between all of it and a readable part. None if all of it can be read. */
  zoom: (() => void) | undefined;
}

/** A picture that is not whole is scrolled to its fault. */
export function useFit(drawing: Drawing | undefined): Fit {
  const { width = 1, height = 1, fault } = drawing ?? {};
  const box = useRef<HTMLDivElement>(null);
  const room = useSize(box);
  const [wantsWhole, setWantsWhole] = useState<boolean>();
  const fitting =
    room.width === 0
      ? 1
      : Math.min(1, (room.width - BORDERS) / width, (room.height - BORDERS) / height);
  const isAmple = fitting >= AMPLE_SCALE;
  const isWhole = isAmple || (wantsWhole ?? fitting >= SMALLEST_SCALE);
  const scale = isWhole ? fitting : AMPLE_SCALE;

  useLayoutEffect(() => {
    if (box.current && fault) {
      box.current.scrollTo({
        left: (fault.x + fault.width / 2) * scale - box.current.clientWidth / 2,
        top: (fault.y + fault.height / 2) * scale - box.current.clientHeight / 2,
      });
    }
  }, [fault, scale, room]);

  return { box, scale, isWhole, zoom: isAmple ? undefined : () => setWantsWhole(!isWhole) };
}
