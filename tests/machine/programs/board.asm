; SPDX-License-Identifier: GPL-3.0-or-later
; Asks the main board everything, and lists the answers from RESULTS on. DONE then becomes 1.

        include "data/z80/lib/msx.asm"

RESULTS equ $C000
DONE    equ $C3FF
TICKED  equ $C400
VECTORS equ $D000
HANDLER equ $D1D1

        org $4000
        ROM_HEADER init

init:   ld hl,RESULTS
        ld de,RESULTS + 1
        ld bc,DONE - RESULTS
        ld (hl),0
        ldir
        ld ix,RESULTS
        call slots
        di
        call mapper
        call keyboard
        call psg
        call clock
        call ports
        call timing
        ld a,1
        ld (DONE),a
        di
        halt

note:   ld (ix+0),a
        inc ix
        ret

; A byte from each page of each slot and subslot but the RAM's top page.
slots:  call RSLREG
        call note
        ld a,($FFFF)
        call note
        ld c,0
slots_slot:
        ld hl,$0019
slots_page:
        push bc
        push hl
        ld a,c
        and 3
        add a,low EXPTBL
        ld e,a
        ld d,high EXPTBL
        ld a,(de)
        and $80
        or c
        push ix
        call RDSLT
        pop ix
        call note
        pop hl
        pop bc
        ld a,h
        add a,$40
        ld h,a
        cp $C0
        jr nz,slots_page
        inc c
        bit 4,c
        jr z,slots_slot
        ret

; Marks 64 segments through page 2, less those that may be page 3, and reads marks and port back.
mapper: ld b,64
mapper_mark:
        ld a,b
        and 7
        ld a,b
        out ($FE),a
        jr z,mapper_skip
        ld ($8000),a
mapper_skip:
        djnz mapper_mark
        ld b,64
mapper_read:
        ld a,b
        out ($FE),a
        and 7
        ld a,($8000)
        call nz,note
        in a,($FE)
        call note
        djnz mapper_read
        ret

keyboard:
        ld b,11
keyboard_row:
        ld a,b
        dec a
        or $50
        out ($AA),a
        in a,($A9)
        call note
        djnz keyboard_row
        ld b,16
keyboard_bit:
        ld a,b
        dec a
        out ($AB),a
        in a,($AA)
        call note
        djnz keyboard_bit
        ret

psg:    ld b,14
psg_reg:
        ld a,b
        dec a
        out ($A0),a
        ld a,$BF
        out ($A1),a
        in a,($A2)
        call note
        djnz psg_reg
        ld e,$0F
        call psg_stick
        ld e,$4F
psg_stick:
        ld a,15
        out ($A0),a
        ld a,e
        out ($A1),a
        in a,($A2)
        call note
        ld a,14
        out ($A0),a
        in a,($A2)
        jp note

; With the clock stopped: sets a time, and finds which bits the other blocks' cells have.
clock:  ld c,0
clock_block:
        ld a,13
        out ($B4),a
        ld a,c
        out ($B5),a
        in a,($B5)
        call note
        ld b,13
clock_cell:
        ld a,b
        dec a
        out ($B4),a
        ld a,c
        or a
        ld a,$F1
        jr z,clock_write
        ld a,$FF
clock_write:
        out ($B5),a
        in a,($B5)
        call note
        djnz clock_cell
        inc c
        bit 2,c
        jr z,clock_block
        ret

ports:  in a,($F4)
        call note
        xor a
        out ($F4),a
        in a,($F4)
        call note
        in a,($00)
        call note
        in a,($9A)
        jp note

; How many turns of a mix of instructions fit in 50 frames, in interrupt mode 2.
timing: ld hl,VECTORS
        ld de,VECTORS + 1
        ld bc,256
        ld (hl),high HANDLER
        ldir
        ld hl,timing_handler
        ld de,HANDLER
        ld c,timing_end - timing_handler
        ldir
        ld a,high VECTORS
        ld i,a
        im 2
        ei
        halt
        halt
        xor a
        ld (TICKED),a
        ld d,a
        ld e,a
timing_turn:
        inc de
        push ix
        ex (sp),hl
        pop iy
        bit 0,(ix+1)
        sbc hl,de
        in a,($A8)
        ld a,(TICKED)
        cp 50
        jr c,timing_turn
        ld a,e
        call note
        ld a,d
        jp note
timing_handler:
        push af
        in a,($99)
        ld a,(TICKED)
        inc a
        ld (TICKED),a
        pop af
        ei
        reti
timing_end:
        PAD_TO $C000
