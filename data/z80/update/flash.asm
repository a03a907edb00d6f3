; SPDX-License-Identifier: GPL-3.0-or-later
; Erasing and programming what the window shows. All of it needs the cartridge in page 1.

FIRST_UNLOCK    equ $AAA
SECOND_UNLOCK   equ $555

COMMAND_LOAD_BUFFER equ $25
COMMAND_PROGRAM_BUFFER equ $29
COMMAND_ERASE_SECTOR equ $30
COMMAND_PROGRAM_PAIR equ $50
COMMAND_SECOND_UNLOCK equ $55
COMMAND_PREPARE_ERASE equ $80
COMMAND_IDENTIFY equ $90
COMMAND_QUERY   equ $98
COMMAND_PROGRAM equ $A0
COMMAND_FIRST_UNLOCK equ $AA
COMMAND_RESET   equ $F0

STATUS_FAILED   equ 5                   ; a bit number
ERASED          equ $FF
PAGE_SIZE       equ 32                  ; of the chip's write buffer
PATIENCE        equ 16                  ; x 65536 polls, about 20 s

flash_has_failed:
        db 0

; Returns HL = the address for a command, and keeps the rest but AF.
unlock: ld a,(window + 1)
        or high FIRST_UNLOCK
        ld h,a
        ld l,low FIRST_UNLOCK
        ld (hl),COMMAND_FIRST_UNLOCK
        push hl
        xor high (FIRST_UNLOCK xor SECOND_UNLOCK)
        ld h,a
        ld l,low SECOND_UNLOCK
        ld (hl),COMMAND_SECOND_UNLOCK
        pop hl
        ret

; The long form also ends a buffer write that went wrong.
reset_flash:
        call unlock
        ld (hl),COMMAND_RESET
        ret

erase_sector:
        call unlock
        ld (hl),COMMAND_PREPARE_ERASE
        call unlock
        ld hl,(window)
        ld (hl),COMMAND_ERASE_SECTOR
        ld a,ERASED

; Waits until HL reads as A, which it never does while the chip is busy. Keeps all but the flags.
await_flash:
        push bc
        push de
        ld de,0
        ld b,PATIENCE
_poll:  ld c,(hl)
        cp c
        jr z,_done
        bit STATUS_FAILED,c
        jr nz,_last
        dec e
        jr nz,_poll
        dec d
        jr nz,_poll
        djnz _poll
_last:  cp (hl)                         ; it may have finished just then
        jr nz,flash_failed
_done:  pop de
        pop bc
        ret

; DOS can run again once the chip is reset.
flash_failed:
        call reset_flash
        ld a,1
        ld (flash_has_failed),a
        jp write_failed

; Programs A at HL. Keeps BC, DE and HL.
program_byte:
        push hl
        push af
        call unlock
        ld (hl),COMMAND_PROGRAM
        pop af
        pop hl
        ld (hl),a
        jr await_flash

; These three program the window from the segment at HL.

; One by one, the bytes that it lacks.
program_differences:
        ex de,hl
        ld hl,(window)
_next:  ld a,(de)
        cp (hl)
        jr z,_same
        cp ERASED
        call nz,program_byte
_same:  inc l
        inc e
        jr nz,_next
        inc h
        inc d
        ld a,d
        and high (SEGMENT_SIZE - 1)
        jr nz,_next
        ret

; With the M29W640G's command that RBSC's tools use. POP is the quickest way to read the source, which
; the calls then spoil. The byte to come is erased, so it shows STATUS_FAILED unless the chip is
; busy. A chip that has failed shows it too, which is found out at the end.
program_byte_pairs:
        push hl
        ld de,SEGMENT_SIZE - 1
        add hl,de
        ld a,(hl)
        pop hl
        push af
        ld (saved_stack),sp
        ld sp,hl
        ld hl,C2_WINDOW
        ld bc,C2_WINDOW + FIRST_UNLOCK
        ld a,COMMAND_PROGRAM_PAIR
_pairs: REPT 16
        pop de
        bit STATUS_FAILED,(hl)
        call z,await_pair
        ld (bc),a
        ld (hl),e
        inc l
        ld (hl),d
        inc l
        ENDM
        jp nz,_pairs
        inc h
        jp p,_pairs
        ld sp,(saved_stack)
        pop af
        dec hl
        jp await_flash

; Waits up to 2 ms, ten times the longest that a pair takes.
await_pair:
        xor a
_poll:  bit STATUS_FAILED,(hl)
        jr nz,_done
        dec a
        jr nz,_poll
_done:  ld a,COMMAND_PROGRAM_PAIR
        ret

; Through the chip's write buffer.
program_pages:
        ld de,(window)
        ld bc,SEGMENT_SIZE
_page:  push hl
        call unlock
        ld h,d
        ld l,e
        ld (hl),COMMAND_LOAD_BUFFER
        ld (hl),PAGE_SIZE - 1
        pop hl
        REPT PAGE_SIZE
        ldi
        ENDM
        dec hl
        ld a,(hl)
        inc hl
        ex de,hl
        dec hl
        ld (hl),COMMAND_PROGRAM_BUFFER
        call await_flash
        inc hl
        ex de,hl
        ld a,b
        or c
        jr nz,_page
        ret
