/* Short words for the rows of modes: clock in kHz, then active, front porch, sync, back porch. */
#ifndef TIMING_TABLE_ROWS_H
#define TIMING_TABLE_ROWS_H

#define POS true
#define NEG false
#define PROG SCAN_PROGRESSIVE
#define LACE SCAN_INTERLACED
#define EVEN SCAN_INTERLACED_EVEN

#endif
