; SPDX-License-Identifier: GPL-3.0-or-later
; The frame of the video test ROMs: it fills video memory with noise, which shows any wrong
; address, and then runs the code that follows it. That code is a series of scenes, each ending
; in a call to `checkpoint`, where the emulator's state is taken. The BIOS is not used.

DATA            equ 98h
CONTROL         equ 99h
PALETTE         equ 9Ah
INDIRECT        equ 9Bh

scene_number    equ 0E000h      ; counts checkpoints
log_size        equ 0E001h
log_bytes       equ 0E002h      ; what the scene read from the chip
seed            equ 0E110h
each_frame      equ 0E112h      ; a routine for mid-frame changes
settling        equ 0E114h      ; written some frames before each checkpoint
vectors         equ 0E200h
vector_target   equ 0E3E3h

REG     macro number, value
        ld de, number * 256 + value
        call write_register
        endm

; The 17-bit address is given as a 16 KB bank and an offset.
SEEK    macro bank, offset
        if MSX2
        REG 14, bank
        endif
        ld de, offset + 4000h
        call write_control
        endm

AFTER   macro line
        ld e, line
        call sleep_line
        endm

LOG     macro status, mask
        ld a, status
        call read_status
        and mask
        call log
        endm

        org 4000h
        db "AB"
        dw start
        ds 12

start:  di
        ld sp, 0F000h
        ld hl, vectors
        ld de, vectors + 1
        ld bc, 256
        ld (hl), high vector_target
        ldir
        ld a, 0C9h              ; RET: an interrupt only ends a HALT
        ld (vector_target), a
        ld a, high vectors
        ld i, a
        im 2
        ld hl, 0
        ld (scene_number), hl
        inc hl
        ld (seed), hl
        call set_defaults
        REG 1, 0
        if MSX2
        REG 0, 6
        endif
        SEEK 0, 0
        rept 1 + 7 * MSX2
        ld bc, 4000h
        call write_noise
        endm
        call set_defaults
        jp scenes

; Graphic 1, with every table apart from the others.
set_defaults:
        ld hl, nothing
        ld (each_frame), hl
        call write_registers
        db 0,0, 1,40h, 2,6, 3,80h, 4,0, 5,36h, 6,7, 7,0F4h
        if MSX2
        db 8,8, 9,0, 10,0, 11,0, 12,0, 13,0, 14,0, 15,0, 18,0, 19,0, 23,0, 25,0, 26,0, 27,0, 45,0
        endif
        db 255
nothing:
        ret

; D is the register and E its value.
write_register:
        set 7, d
write_control:
        ld a, e
        out (CONTROL), a
        ld a, d
        out (CONTROL), a
        ret

; Pairs of register and value follow the call, up to 255.
write_registers:
        pop hl
next_register:
        ld d, (hl)
        inc hl
        ld a, d
        inc a
        jr z, jump_to_hl
        ld e, (hl)
        inc hl
        call write_register
        jr next_register
jump_to_hl:
        jp (hl)

; A count and that many bytes for video memory follow the call.
write_bytes:
        pop hl
        ld b, (hl)
        inc hl
next_byte:
        ld c, DATA
        outi
        jr nz, next_byte
        jp (hl)

; A 16-bit xorshift generator. Changes HL.
random: ld hl, (seed)
        ld a, h
        rra
        ld a, l
        rra
        xor h
        ld h, a
        ld a, l
        rra
        ld a, h
        rra
        xor l
        ld l, a
        xor h
        ld h, a
        ld (seed), hl
        ret

write_noise:
        call random
        out (DATA), a
        cpi
        jp pe, write_noise
        ret

random_palette:
        REG 16, 0
        ld b, 32
next_colour:
        call random
        out (PALETTE), a
        djnz next_colour
        ret

read_status:
        if MSX2
        out (CONTROL), a
        ld a, 8Fh
        out (CONTROL), a
        endif
        in a, (CONTROL)
        ret

log:    push hl
        ld hl, log_size
        inc (hl)
        ld l, (hl)
        inc l
        ld (hl), a
        pop hl
        ret

; Counts turns of a loop until the bits B of status register A equal C, and logs the count.
log_wait:
        call read_status
        ld de, 0
count_turn:
        inc de
        in a, (CONTROL)
        and b
        cp c
        jp nz, count_turn
        ld a, e
        call log
        ld a, d
        jr log

; Logs how many cycles of a line are blank. A turn takes 59, so each cycle is sampled once.
log_hblank:
        ld a, 2
        call read_status
        ld b, 228
        ld e, 0
sample_hblank:
        in a, (CONTROL)
        and 20h
        rlca
        rlca
        rlca
        add a, e
        ld e, a
        djnz sample_hblank
        call log
        xor a
        jr log

; Returns at the start of the lower border. Polling VBLANK would clear the sprites' flags.
wait_frame:
        if MSX2
wait_picture:
        ld a, 2
        call read_status
        and 40h
        jr nz, wait_picture
wait_border:
        in a, (CONTROL)
        and 40h
        jr z, wait_border
        else
        in a, (CONTROL)
        rla
        jr nc, wait_frame
        endif
        ret

; Sleeps until the frame interrupt and leaves the status as the frame left it. A is register 1.
sleep_frame:
        push af
        xor a
        call read_status
        pop af
        or 20h
        ld e, a
        ld d, 1
        call write_register
        ei
        halt
        ret

; Sleeps until line E ends, which needs line interrupts on in register 0. The next register
; write then falls in the later part of the following line.
sleep_line:
        ld d, 19
        call write_register
        ld a, 1
        call read_status
        ei
        halt
        ret

wait_frames:
        push bc
        call wait_frame
        ld hl, (each_frame)
        call jump_to_hl
        pop bc
        djnz wait_frames
        ret

; Holds the picture still around the moment at which the scene's number changes.
checkpoint:
        ld (settling), a
        ld b, 6
        call wait_frames
        ld hl, scene_number
        inc (hl)
        ld b, 2
        call wait_frames
        xor a
        ld (log_size), a
        jp set_defaults

; Runs B commands from HL, and logs the engine's status after each. A command is the number of
; its first register, then the values from there to register 46.
run_commands:
        push bc
        call start_command
        push hl
        call serve_command
        pop hl
        LOG 2, 11h
        LOG 7, 0FFh
        pop bc
        djnz run_commands
        ret

start_command:
        ld d, 17
        ld e, (hl)
        inc hl
        call write_register
        ld a, 47
        sub e
        ld b, a
        ld c, INDIRECT
        otir
        ret

; Feeds or drains the command before HL until it ends. What it drains is logged as a checksum.
serve_command:
        dec hl
        ld a, (hl)
        and 0F0h
        ld c, a
        ld b, 0
next_transfer:
        ld a, 2
        call read_status
        rra
        ld a, b
        jr nc, log_checksum
        ld a, c
        cp 0A0h
        jr z, drain
        and 0B0h
        cp 0B0h
        jr nz, next_transfer
        call random
        ld e, a
        ld d, 44
        call write_register
        jr next_transfer
drain:  ld a, 7
        call read_status
        rlc b
        add a, b
        ld b, a
        jr next_transfer
log_checksum:
        jp log

scenes:
