; SPDX-License-Identifier: GPL-3.0-or-later
; The work of a screen 5 game: 32 moving sprites, a scroll, and copies, fills and lines that it
; waits for. It waits for the next frame by watching the BIOS's counter.

        include "data/z80/lib/msx.asm"

JIFFY           equ $FC9E
SPRITE_COLOURS  equ $7400
SPRITE_PLACES   equ $7600
SPRITE_SHAPES   equ $7800
SPRITE_COUNT    equ 32
COMMAND_SIZE    equ 15
COMMAND_COUNT   equ 8

        VAR sprites, SPRITE_COUNT * 4
        VAR commands, COMMAND_COUNT * COMMAND_SIZE

        org $4000
        ROM_HEADER init

init:   ld a,5
        call CHGMOD
        ld bc,%01100010 * 256 + 1       ; 16 x 16 sprites
        call WRTVDP
        ld hl,0
        ld de,SPRITE_PLACES
        call scribble
        ld hl,SPRITE_SHAPES
        ld de,SPRITE_COUNT * 32
        call scribble
        ld hl,init
        ld de,sprites
        ld bc,SPRITE_COUNT * 4
        ldir
        ld hl,first_commands
        ld bc,COMMAND_COUNT * COMMAND_SIZE
        ldir

frame:  ld hl,JIFFY
        ld a,(hl)
frame_wait:
        cp (hl)
        jr z,frame_wait
        ld a,(hl)
        ld b,23
        call set_register
        call move_sprites
        call run_commands
        jr frame

set_register:
        di
        out ($99),a
        ld a,b
        or $80
        ei
        out ($99),a
        ret

write_from:
        ld a,h
        rlca
        rlca
        and 3
        ld b,14
        call set_register
        ld a,l
        di
        out ($99),a
        ld a,h
        and $3F
        or $40
        ei
        out ($99),a
        ret

; Fills DE bytes from HL with a pattern.
scribble:
        call write_from
scribble_byte:
        ld a,e
        xor d
        and $3F
        out ($98),a
        dec de
        ld a,d
        or e
        jr nz,scribble_byte
        ret

move_sprites:
        ld ix,sprites
        ld de,4
        ld b,SPRITE_COUNT
sprites_one:
        ld a,(ix+0)
        inc a
        cp 200
        jr c,sprites_seen
        xor a
sprites_seen:
        ld (ix+0),a
        ld a,b
        and 3
        add a,(ix+1)
        ld (ix+1),a
        add ix,de
        djnz sprites_one
        ld hl,SPRITE_PLACES
        call write_from
        ld hl,sprites
        ld bc,SPRITE_COUNT * 4 * 256 + $98
        otir
        ret

; Each command moves one pixel to the right in each frame.
run_commands:
        ld hl,commands
        ld e,COMMAND_COUNT
commands_one:
        push hl
        pop ix
        inc (ix+4)
        call await_command
        ld a,32
        ld b,17
        call set_register
        ld bc,COMMAND_SIZE * 256 + $9B
        otir
        dec e
        jr nz,commands_one
        ret

await_command:
        ld a,2
        di
        out ($99),a
        ld a,$80 + 15
        out ($99),a
        in a,($99)
        rra
        ld a,0
        out ($99),a
        ld a,$80 + 15
        ei
        out ($99),a
        jr c,await_command
        ret

COMMAND macro from_y, to_x, to_y, width, height, operation
        dw 16, from_y, to_x, to_y, width, height
        db $C9, 0, operation
        endm

first_commands:
        COMMAND 8, 0, 40, 32, 32, $D0   ; HMMM
        COMMAND 0, 64, 80, 32, 32, $D0
        COMMAND 8, 128, 120, 16, 16, $98 ; LMMM, transparent
        COMMAND 0, 160, 140, 16, 16, $98
        COMMAND 8, 200, 160, 16, 16, $98
        COMMAND 0, 32, 180, 64, 8, $C0  ; HMMV
        COMMAND 0, 96, 190, 16, 8, $83  ; LMMV, exclusive or
        COMMAND 0, 10, 100, 100, 30, $73 ; LINE

        PAD_TO $8000
