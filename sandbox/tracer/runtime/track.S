/* The hook before each instruction. It takes an address in rdi and a struct effect in rsi, whose
 * own values the caller has pushed, and changes only the flags. Nearly always nothing that the
 * instruction touches is unset, and it returns at once. Otherwise effects.c does the work. */
#include "marks.h"

    .intel_syntax noprefix
    .text
    .globl __pointerlab_track
    .hidden __pointerlab_track
    .type __pointerlab_track, @function
__pointerlab_track:
    .cfi_startproc
    push rax
    .cfi_adjust_cfa_offset 8
    mov rax, [rip + __pointerlab_needs_attention@gottpoff]
    mov rax, fs:[rax]
    test [rsi], rax
    jnz .Lapply
    cmp qword ptr [rsi + 8], 0
    je .Ldone

    /* As marks_of does. */
    mov rax, rdi
    shl rax, 64 - MARKS_BIT
    shr rax, 64 - MARKS_BIT
    bts rax, MARKS_BIT
    mov rax, [rax]
    test [rsi + 8], rax
    jnz .Lapply
.Ldone:
    .cfi_remember_state
    pop rax
    .cfi_adjust_cfa_offset -8
    ret

.Lapply:
    .cfi_restore_state
    push rbp
    .cfi_adjust_cfa_offset 8
    .cfi_rel_offset rbp, 0
    mov rbp, rsp
    .cfi_def_cfa_register rbp
    and rsp, -16

    /* An array of the program's registers, in the order of enum place. Where rsp would be,
     * it has the address that this hook returns to. */
    .irp name, r15, r14, r13, r12, r11, r10, r9, r8
    push \name
    .endr
    push [rbp + 32]
    push [rbp + 24]
    push [rbp]
    push [rbp + 16]
    push rbx
    push rdx
    push rcx
    push [rbp + 8]
    mov rdx, rsp
    call __pointerlab_apply_effect

    mov rcx, [rsp + 8]
    mov rdx, [rsp + 16]
    mov r8, [rsp + 64]
    mov r9, [rsp + 72]
    mov r10, [rsp + 80]
    mov r11, [rsp + 88]
    leave
    .cfi_def_cfa rsp, 16
    .cfi_restore rbp
    jmp .Ldone
    .cfi_endproc
    .size __pointerlab_track, . - __pointerlab_track

    .section .note.GNU-stack, "", @progbits
