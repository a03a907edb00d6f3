; SPDX-License-Identifier: GPL-3.0-or-later
; What a ROM that was converted from an ASCII mapper calls in place of its bank writes.
; core/image/yamanooto/cw-ascii-conversion.c knows the entry points, sets the mask, and appends
; a stub for each write that needs one. Every register and flag is kept.

        include "data/z80/lib/msx.asm"

        org PLAY_QUEUES

bank_mask:
        db $7F
        jr ascii16_at_4000
        jr ascii16_at_8000
        jr ascii16_store
; Does what LD (HL),A would do with an ASCII8 mapper.
ascii8_store:
        push hl
        push af
        ld a,h
        sub $60
        cp $20
        jr nc,store
        and $18                 ; 6000h, 6800h, 7000h, 7800h become 5000h, 7000h, 9000h, B000h
        add a,a
        add a,a
        add a,$50
        ld h,a
store:  pop af
        ld (hl),a
        pop hl
        ret

ascii16_store:
        push hl
        push af
        ld a,h
        sub $60
        cp $20
        jr nc,store
        bit 3,h
        jr nz,done
        and $10
        add a,a
        add a,a
        add a,$50
        ld h,a
        pop af
        jr switch

ascii16_at_4000:
        push hl
        ld h,$50
        jr switch

ascii16_at_8000:
        push hl
        ld h,$90
; Shows the two halves of bank A, through the register at H and the next one.
switch: push af
        push hl
        ld hl,bank_mask
        and (hl)
        pop hl
        add a,a
        ld (hl),a
        inc a
        ld l,a
        ld a,h
        add a,$20
        ld h,a
        ld (hl),l
done:   pop af
        pop hl
        ret
