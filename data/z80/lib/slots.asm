; SPDX-License-Identifier: GPL-3.0-or-later
; Finding which slot a page of memory shows.

; A = page (0-3). Returns A = its slot, as ENASLT takes it. Changes BC, DE, HL.
slot_of_page:
        ld d,a
        call RSLREG
        call _field
        ld c,a
        ld b,0
        ld hl,EXPTBL
        add hl,bc
        bit 7,(hl)
        ret z
        ld hl,SLTTBL
        add hl,bc
        ld a,(hl)
        call _field
        add a,a
        add a,a
        or c
        or $80
        ret
_field: ld b,d
        inc b
        rlca
        rlca
_shift: rrca
        rrca
        djnz _shift
        and 3
        ret
