; SPDX-License-Identifier: GPL-3.0-or-later
; The command line.

COMMAND_LINE    equ $0080               ; its length, then its text
ANY_SLOT        equ $FF

option_yes:
        db 0
option_undo:
        db 0
option_backup:
        db 0
option_slot:
        db ANY_SLOT
option_subslot:
        db ANY_SLOT

read_options:
        ld hl,COMMAND_LINE
        ld e,(hl)
        ld d,0
        inc hl
        ex de,hl
        add hl,de
        ld (hl),0
        ex de,hl
_next:  ld a,(hl)
        inc hl
        or a
        jr z,_end
        cp ' ' + 1
        jr c,_next
        cp '/'
        jp nz,usage
        ld a,(hl)
        inc hl
        call to_upper_case
        cp 'S'
        jr z,_slot
        ld de,option_yes
        cp 'Y'
        jr z,_set
        ld de,option_undo
        cp 'U'
        jr z,_set
        ld de,option_backup
        cp 'B'
        jp nz,usage
_set:   ld (de),a
        jr _next
_slot:  call read_slot_digit
        ld (option_slot),a
        ld a,(hl)
        cp '-'
        jr nz,_next
        inc hl
        call read_slot_digit
        ld (option_subslot),a
        jr _next
_end:   ld a,(option_undo)
        or a
        ret z
        ld a,(option_backup)
        or a
        ret z
        jp usage

read_slot_digit:
        ld a,(hl)
        inc hl
        sub '0'
        cp 4
        ret c
usage:  ld hl,_text
        call print
        ld b,1
        jp exit
_text:  db "CWUPDATE      update the cartridge", 10
        db "CWUPDATE /U   undo the last update", 10
        db "CWUPDATE /B   save it on the card", 10, 10
        db "/Y            ask nothing", 10
        db "/S2 or /S2-1  use this slot only", 10, 0
