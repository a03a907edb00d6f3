; SPDX-License-Identifier: GPL-3.0-or-later
; The menu's RAM, which a game must find as the BIOS left it.
;
; Most variables borrow C000h on, whose contents wait in video memory meanwhile. Those that are
; needed before or after that are LASTING_VARs, in a buffer of BASIC's, and the launcher follows
; them. The BIOS has only cleared that buffer, so the last steps clear it again.

lasting_end     defl KBUF

LASTING_VAR macro name, size
name            equ lasting_end
lasting_end     defl lasting_end + size
        endm

; Goes after the last variable. `switching_size` is the most code that `launch` is given.
END_VARIABLES macro switching_size
BORROWED_ROWS   equ (variables_end - VARIABLES + 255) / 256
launcher        equ lasting_end
launcher_end    equ launcher + (switching_size) + page_2_ending_size + jump_ending_size
        if BORROWED_ROWS > 8 || launcher_end > KBUF + KBUF_SIZE
        .error The variables have outgrown their space
        endif
        endm

        LASTING_VAR bios_stack, 2
        LASTING_VAR last_steps_copy, 2
        LASTING_VAR borrowed, 1

; The first thing in INIT: what follows can return to the BIOS from any depth.
ENTER_FROM_BIOS macro
        push bc
        push de
        push hl
        ld (bios_stack),sp
        ld hl,-LAST_STEPS_SIZE
        add hl,sp
        ld sp,hl
        ld (last_steps_copy),hl
        ex de,hl
        ld hl,last_steps
        ld bc,LAST_STEPS_SIZE
        ldir
        xor a
        ld (borrowed),a
        endm

; Returns to the BIOS; with the carry flag set, by way of the routine at IX in slot IYh.
LEAVE_TO_BIOS macro
        di
        ld sp,(bios_stack)
        ld hl,(last_steps_copy)
        jp (hl)
        endm

; These run from the stack, the one place that nobody expects to be clean.
last_steps:
        ld hl,KBUF
        ld de,KBUF + 1
        ld bc,KBUF_SIZE - 1
        ld (hl),0
        ldir
        pop hl
        pop de
        pop bc
        ret nc
        jp CALSLT
LAST_STEPS_SIZE equ $ - last_steps

; The menu shows no sprites, so their shapes' place is free.
borrow_ram:
        ld hl,VRAM_SHAPES
        call vram_seek
        ld hl,VARIABLES
        ld d,BORROWED_ROWS
        ld a,d
        ld (borrowed),a
        ld b,0
_row:   call vram_send
        dec d
        jr nz,_row
        ret

return_ram:
        ld hl,borrowed
        ld d,(hl)
        ld (hl),0
        inc d
        dec d
        ret z
        push de
        ld hl,VRAM_SHAPES
        call SETRD
        ld a,(VDP_READ_PORT)
        ld c,a
        ld b,0
        ld hl,VARIABLES
_byte:  ini
        jp nz,_byte
        dec d
        jr nz,_byte
        pop de
        ld hl,VRAM_SHAPES
        xor a
        jp vram_fill_rows

; Calls the BC bytes at HL from RAM, with interrupts off.
run_in_ram:
        ld de,launcher
        ldir
        di
        jp launcher
