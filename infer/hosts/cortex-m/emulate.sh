#!/bin/sh
# Runs firmware on an emulated MPS2 AN386, with its files in the working folder.
# -icount makes each instruction take 2^7 ns, which lets meter.c count them with a timer.
exec qemu-system-arm -M mps2-an386 -display none -monitor none -serial none -icount shift=7 \
    -chardev file,id=console,path=/dev/stdout,append=on \
    -semihosting-config enable=on,target=native,chardev=console \
    -kernel "${1:?usage: emulate.sh FIRMWARE.elf}"
