// Work whose cost could grow with the square of its size, at one and at ten times that size.

/** Ten times the time, with room for noise. A cost that grows with the square gives about 100. */
const LINEAR = 14;

const row = (work, name, size) => ({
  work: `Growth: ${(size * 10).toLocaleString('en')} ${work}`,
  variant: [['library', 'growth'], name, size * 10],
  beside: size.toLocaleString('en'),
  other: [['library', 'growth'], name, size],
  target: LINEAR,
});

export default (engine) => [
  row('elements appended to a slot', 'appendToSlot', 1000),
  row('rows that fail after one await', 'failAfterSharedAwait', 200),
  row('rows that await one rejection', 'awaitSharedRejection', 200),
  row("intervals' errors", 'failInIntervals', 200),
  // Only Chromium tells a page the size of its heap. The figures of this row are kB, not ms.
  ...(engine === 'Chromium'
    ? [row('removed elements that awaited a cached rejection, in kB', 'keptByRejection', 500)]
    : []),
];
