; SPDX-License-Identifier: GPL-3.0-or-later
; SCREEN 2 as a bitmap of 24 rows, each 256 bytes of pattern and 256 of colour.

VRAM_PATTERNS   equ $0000
VRAM_NAMES      equ $1800
VRAM_SPRITES    equ $1B00
VRAM_COLOURS    equ $2000
VRAM_SHAPES     equ $3800
SCREEN_ROWS     equ 24
NO_MORE_SPRITES equ 208
VDP_BORDER      equ 7

; Leaves the display off, with a blank picture and a black border. Sprites are 16 by 16.
screen_init:
        ld hl,_registers
        call vdp_load_registers
        ld hl,VRAM_NAMES
        call vram_seek
        ld b,3
        xor a
_name:  out (c),a
        inc a
        jr nz,_name
        djnz _name
        ld a,NO_MORE_SPRITES    ; the sprite attributes follow the names
        out (c),a
        ld hl,VRAM_PATTERNS
        ld d,SCREEN_ROWS
        xor a
        jr vram_fill_rows
_registers:
        db $02, $A2, VRAM_NAMES / $400, $FF, $03, VRAM_SPRITES / $80, VRAM_SHAPES / $800, BLACK

; HL = values for registers 0 to 7.
vdp_load_registers:
        ld c,0
_next:  ld b,(hl)
        push bc
        push hl
        call WRTVDP
        pop hl
        pop bc
        inc hl
        inc c
        bit 3,c
        jr z,_next
        ret

; HL = address to write from. Returns C = the data port. Changes nothing else.
vram_seek:
        push af
        call SETWRT
        ld a,(VDP_WRITE_PORT)
        ld c,a
        pop af
        ret

; Fills D times 256 bytes at HL with A.
vram_fill_rows:
        call vram_seek
        ld b,0
_row:   call vram_repeat
        dec d
        jr nz,_row
        ret

; Sends A to port C, B times. This loop and the next keep the 29 cycles that an MSX1 needs.
vram_repeat:
        out (c),a
        nop
        djnz vram_repeat
        ret

; Copies B bytes (0 for 256) from HL to video memory at DE. HL ends past them.
vram_write:
        ex de,hl
        call vram_seek
        ex de,hl
vram_send:
        outi
        jp nz,vram_send
        ret

; Colours row A from HL: pairs of a width in bytes (0 for 256) and a colour, 256 bytes in all.
paint_runs:
        call seek_row_colours
        ld e,0
_run:   ld b,(hl)
        inc hl
        ld a,e
        add a,b
        ld e,a
        ld a,(hl)
        inc hl
        call vram_repeat
        inc e
        dec e
        jr nz,_run
        ret

; Colours row A from HL: one colour for each of its eight lines. HL ends past them.
paint_lines:
        call seek_row_colours
        ld a,32
        ld d,h
        ld e,l
_cell:  ld h,d
        ld l,e
        ld b,8
        call vram_send
        dec a
        jr nz,_cell
        ret

seek_row_colours:
        push hl
        add a,high VRAM_COLOURS
        ld h,a
        ld l,0
        call vram_seek
        pop hl
        ret

; Returns A = 50 or 60.
frames_per_second:
        ld a,(MACHINE_VERSION)
        or a
        ld a,(MACHINE_REGION)
        rlca
        rlca
        jr z,_known
        ld a,(RG9SAV)
_known: and R9_50_HZ
        ld a,60
        ret z
        ld a,50
        ret
