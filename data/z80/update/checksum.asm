; SPDX-License-Identifier: GPL-3.0-or-later
; The 40-bit checksum of core/update/cw-update-checksum.c, which explains it.

CHECKSUM_STRIDE equ 256

ADD_WORD MACRO
        pop bc
        add hl,bc
        ex de,hl
        add hl,de
        ENDM

; These keep DE.
checksum_buffer:
        ld hl,BUFFER
checksum_segment:
        ld a,SEGMENT_SIZE / CHECKSUM_STRIDE
; Of A strides at HL, into checksum_result. It reads with POP, so interrupts are left off.
checksum:
        di
        push de
        push ix
        ld ixl,a
        ld (saved_stack),sp
        ld sp,hl
        ld hl,$5743
        ld de,$5055
        xor a
_stride:
        REPT CHECKSUM_STRIDE / 8
        ADD_WORD
        ld c,l
        ld l,a
        ld a,c
        add a,h
        ADD_WORD
        rrca
        ADD_WORD
        ADD_WORD
        add a,h
        ENDM
        dec ixl
        jp nz,_stride
        ld sp,(saved_stack)
        ld (checksum_result),hl
        ld (checksum_result + 2),de
        ld (checksum_result + 4),a
        pop ix
        pop de
        ret

; Returns Z if the result is the checksum at HL. Keeps DE.
checksum_matches:
        push de
        ld de,checksum_result
        ld b,CHECKSUM_SIZE
        call compare_bytes
        pop de
        ret

; Copies the result to HL. Keeps DE.
store_checksum:
        push de
        ex de,hl
        ld hl,checksum_result
        ld bc,CHECKSUM_SIZE
        ldir
        pop de
        ret

; Returns Z if the B bytes at HL and DE are the same.
compare_bytes:
        ld a,(de)
        cp (hl)
        ret nz
        inc hl
        inc de
        djnz compare_bytes
        ret
