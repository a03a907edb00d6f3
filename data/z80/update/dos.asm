; SPDX-License-Identifier: GPL-3.0-or-later
; Files, through the file control blocks that every MSX-DOS has. IX points to one, and is kept.
; The routines return Z on success.

BDOS            equ $0005

DOS_CONSOLE     equ $06                 ; this and the next pass over Ctrl-C
DOS_READ_KEY    equ $07
DOS_PRINT       equ $09
DOS_OPEN        equ $0F
DOS_CLOSE       equ $10
DOS_FIND_FIRST  equ $11
DOS_FIND_NEXT   equ $12
DOS_DELETE      equ $13
DOS_CREATE      equ $16
DOS_RENAME      equ $17
DOS_SET_BUFFER  equ $1A
DOS_WRITE       equ $26
DOS_READ        equ $27
DOS_EXIT_WITH_STATUS equ $62

NAME_SIZE       equ 11
FCB_NAME        equ 1
FCB_RECORD_SIZE equ 14
FCB_FILE_SIZE   equ 16
FCB_NEW_NAME    equ 17
FCB_POSITION    equ 33
FCB_SIZE        equ 37

source_file:
        ds FCB_SIZE
target_file:
        ds FCB_SIZE
spare_file:
        ds FCB_SIZE

; These take HL = the name, as eleven characters.
file_delete:
        ld c,DOS_DELETE
        jr with_name
file_create:
        ld c,DOS_CREATE
        jr with_records
file_open:
        ld c,DOS_OPEN
with_records:
        call with_name
        ld (ix + FCB_RECORD_SIZE),1
        ld (ix + FCB_RECORD_SIZE + 1),0
        ret
with_name:
        call file_set_name
        jr file_call

; HL = the old name, DE = the new.
file_rename:
        push de
        call file_set_name
        ld hl,FCB_NEW_NAME
        add hl,de
        ex de,hl
        pop hl
        ld bc,NAME_SIZE
        ldir
        ld c,DOS_RENAME
        jr file_call

; Clears the block and names it HL. Returns DE = IX, and keeps C.
file_set_name:
        push bc
        push ix
        pop de
        xor a
        ld (de),a
        inc de
        ld bc,NAME_SIZE
        ldir
        ld b,FCB_SIZE - FCB_NAME - NAME_SIZE
_clear: ld (de),a
        inc de
        djnz _clear
        push ix
        pop de
        pop bc
        ret

; Only a close makes sure that what was written is on the card.
file_close:
        ld c,DOS_CLOSE
file_call:
        push ix
        pop de
; C = the function. Keeps IX and IY, as MSX-DOS 1 does not.
dos:    push ix
        push iy
        ei
        call BDOS
        pop iy
        pop ix
        or a
        ret

; These move HL bytes at DE.
file_write:
        ld c,DOS_WRITE
        jr transfer
file_read:
        ld c,DOS_READ
transfer:
        push hl
        push bc
        ld c,DOS_SET_BUFFER
        call dos
        pop bc
        pop hl
        jr file_call

; Goes to byte 256 x HL.
file_seek:
        ld (ix + FCB_POSITION),0
        ld (ix + FCB_POSITION + 1),l
        ld (ix + FCB_POSITION + 2),h
        ld (ix + FCB_POSITION + 3),0
        ret

; Makes the file HL with BC bytes at DE.
file_save:
        push de
        push bc
        call file_create
        pop hl
        pop de
        ret nz
; Writes HL bytes at DE.
write_and_close:
        call file_write
        push af
        call file_close
        pop bc
        or b
        ret
