; SPDX-License-Identifier: GPL-3.0-or-later
; CWUPDATE.LOG, which core/update/cw-update-log.c reads. A run's first lines are on the card before
; anything changes, so a run without an outcome was cut short.

LOG_BUFFER_SIZE equ 256
LOG_LIMIT       equ $20                 ; x 256 bytes; a longer log starts afresh

log_name:
        db "CWUPDATELOG"
log_end:
        dw 0                            ; while it is set, printing goes here
log_begun:
        db 0

begin_log:
        call log_run
        jp nz,card_full
        ret

; Writes the first lines of the run, if they are not there yet. Returns Z on success.
log_run:
        ld a,(log_begun)
        xor 1
        ret z
        ld ix,spare_file
        ld hl,log_name
        call file_open
        jr nz,_write
        ld a,(spare_file + FCB_FILE_SIZE + 1)
        cp LOG_LIMIT
        ld hl,log_name
        call nc,file_delete
_write: call log_capture
        ld hl,_heading
        call print
        ld a,(cartridge_is_open)
        or a
        call nz,log_cartridge
        ld a,(header_is_sound)
        or a
        call nz,log_image
        call log_append
        ret nz
        ld hl,log_begun
        ld (hl),1
        ret
_heading:
        db 10, "CWUPDATE log 1", 10, 0

log_cartridge:
        ld hl,_model
        call print
        call print_model
        ld hl,_slot
        call print
        call print_slot
        ld hl,_chip
        call print
        ld hl,chip_id
        ld b,CHIP_ID_SIZE
_byte:  ld a,' '
        call print_character
        ld a,(hl)
        inc hl
        call print_hex
        djnz _byte
        ld hl,_size
        call print
        ld hl,(chip_segments)
        call print_size
        call print_line_end
        jp cartridge_log
_model: db "Cartridge: ", 0
_slot:  db 10, "Slot: ", 0
_chip:  db 10, "Chip:", 0
_size:  db 10, "Flash: ", 0

log_image:
        ld hl,_label
        call print
        ld hl,HEADER + HEADER_IMAGE_ID
        ld b,IMAGE_ID_SIZE
_byte:  ld a,(hl)
        inc hl
        call print_hex
        djnz _byte
        jp print_line_end
_label: db "Image: ", 0

; Sends what is printed to the log, until log_append.
log_capture:
        push hl
        ld hl,LOG_BUFFER
        ld (log_end),hl
        pop hl
        ret

; Returns Z on success.
log_append:
        ld hl,(log_end)
        ld de,-LOG_BUFFER
        add hl,de
        push hl
        ld hl,0
        ld (log_end),hl
        ld ix,spare_file
        ld hl,log_name
        call file_open
        pop bc
        ld hl,log_name
        ld de,LOG_BUFFER
        jp nz,file_save
        ld hl,(spare_file + FCB_FILE_SIZE)
        ld (spare_file + FCB_POSITION),hl
        ld h,b
        ld l,c
        jp write_and_close
