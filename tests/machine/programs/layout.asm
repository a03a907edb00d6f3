; SPDX-License-Identifier: GPL-3.0-or-later
; Notes at E000h what the BIOS made of the machine, and what its ports tell. Then it stops.

        org $4000
        db "AB"
        dw init
        ds 12

NOTE    macro
        ld (hl),a
        inc hl
        endm

init:   di
        ld hl,$E000             ; an MSX1 leaves the last notes out
        ld de,$E001
        ld bc,$FE
        ld (hl),0
        ldir

        ld hl,$FCC1             ; EXPTBL
        ld de,$E000
        ld bc,4
        ldir
        ex de,hl
        ld a,($FC49)            ; BOTTOM
        NOTE
        ld a,($FAF8)            ; the sub-ROM's slot
        NOTE
        in a,($A8)
        NOTE

        in a,($F4)
        and $80
        NOTE

        ld a,$FF                ; the memory mapper's size, through a page that is not in use
        out ($FC),a
        in a,($FC)
        NOTE
        xor a
        out ($FC),a
        in a,($FC)
        NOTE
        ld a,3
        out ($FC),a

        ld a,13                 ; the clock chip's mode
        out ($B4),a
        in a,($B5)
        inc a
        add a,$FF
        sbc a,a
        NOTE

        ld a,14                 ; the keyboard's layout
        out ($A0),a
        in a,($A2)
        and $40
        NOTE

        call wait_for_frame     ; the frame's length
        call wait_for_frame
        ld a,d
        NOTE

        ld a,($002D)
        or a
        call nz,try_v9938
        ld a,$A5
        ld ($E0FF),a
stop:   jr stop

; Counts in DE.
wait_for_frame:
        ld de,0
wait:   inc de
        in a,($99)
        or a
        jp p,wait
        ret

try_v9938:
        ld de,$8F01             ; the chip's number
        call write_pair
        in a,($99)
        and $3E
        NOTE
        ld de,$8F00
        call write_pair

        ld de,$8E05             ; a byte in the second 64 KB
        call write_pair
        ld de,$4000
        call write_pair
        ld a,$5A
        out ($98),a
        ld de,0
        call write_pair
        in a,($98)
        NOTE
        ret

write_pair:
        ld a,e
        out ($99),a
        ld a,d
        out ($99),a
        ret
