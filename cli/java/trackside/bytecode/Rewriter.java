package trackside.bytecode;

import java.lang.invoke.MethodHandleInfo;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.regex.Pattern;

/** Changes one class so that it uses the stand-ins, and tells the scheduler what it is about to do. */
final class Rewriter {
    private static final String OF_NOTHING = "()V";
    private static final String OF_OBJECT = "(Ljava/lang/Object;)V";
    /** The methods of java.util that change nothing. */
    private static final Pattern QUERY = Pattern.compile("(get|is|has|contains|peek|equals|size|indexOf).*");

    private final Classes classes;
    private final Substitutions substitutions;
    private final ClassFile file;
    private final ConstantPool pool;

    Rewriter(Classes classes, Substitutions substitutions, ClassFile file) {
        this.classes = classes;
        this.substitutions = substitutions;
        this.file = file;
        this.pool = file.pool;
    }

    byte[] rewrite() {
        String standIn = substitutions.standIn(pool.className(file.superClass));
        if (standIn != null) {
            file.superClass = pool.addClass(standIn);
        }
        pool.indicesOf(ConstantPool.METHOD_HANDLE).forEach(this::redirectHandle);
        file.methods.stream().filter(method -> method.attributes.containsKey("Code")).forEach(this::rewriteMethod);
        return file.toBytes();
    }

    /** A method reference, such as Thread::new. */
    private void redirectHandle(int index) {
        int kind = pool.handleKind(index);
        Member target = pool.handleTarget(index);
        if (kind == MethodHandleInfo.REF_newInvokeSpecial && substitutions.standIn(target.owner) != null) {
            pool.setHandle(index, kind, target.of(substitutions.standIn(target.owner)));
        } else if (kind == MethodHandleInfo.REF_invokeStatic && replacement(target, true) != null) {
            pool.setHandle(index, kind, replacement(target, true));
        }
    }

    private void rewriteMethod(ClassFile.Declaration method) {
        byte[] code = rewrittenCode(method, true);
        if (code == null) {
            code = rewrittenCode(method, false);
        }
        if (code == null) {
            throw new IllegalArgumentException("the method " + pool.text(method.name) + " is too long");
        }
        method.attributes.put("Code", code);
        if (substitutions.hasPoints()) {
            method.flags &= ~Modifier.SYNCHRONIZED;
        }
    }

    private byte[] rewrittenCode(ClassFile.Declaration method, boolean marksMemory) {
        Code code = new Code(file, method.attributes.get("Code"));
        for (Instruction instruction : code.instructions) {
            if (substitutions.hasPoints()) {
                mark(instruction, code.instructions, marksMemory);
            }
            redirect(instruction);
        }
        if (substitutions.hasPoints() && Modifier.isSynchronized(method.flags)) {
            Bytes first = Modifier.isStatic(method.flags)
                ? new Bytes().u1(Instruction.LDC_W).u2(file.thisClass)
                : new Bytes().u1(Instruction.ALOAD_0);
            code.surround(first.add(point("enterMethod", OF_OBJECT)).toArray(), point("exitMethod", OF_NOTHING));
        }
        String simpleName = pool.className(file.thisClass).replaceFirst(".*/", "");
        if (substitutions.hasPoints() && "<init>".equals(pool.text(method.name)) && simpleName.matches("Lab\\w*")) {
            markConstruction(code.instructions);
        }
        return code.toBytes();
    }

    /** Main drops the lab that it makes, whose fields name the semaphores. It exists once `super` has returned. */
    private void markConstruction(List<Instruction> all) {
        int unfinished = 0;
        for (Instruction it : all) {
            if (it.opcode == Instruction.NEW) {
                unfinished++;
            } else if (it.opcode == Instruction.INVOKESPECIAL && pool.member(it.index()).isConstructor()
                && --unfinished < 0) {
                it.replace(new Bytes().add(Instruction.encode(it.opcode, it.index())).u1(Instruction.ALOAD_0)
                    .add(point("keep", OF_OBJECT)).toArray());
                return;
            }
        }
    }

    private void redirect(Instruction instruction) {
        if (instruction.opcode == Instruction.NEW) {
            String standIn = substitutions.standIn(pool.className(instruction.index()));
            if (standIn != null) {
                instruction.replace(Instruction.encode(Instruction.NEW, pool.addClass(standIn)));
            }
        } else if (instruction.isCall()) {
            Member method = pool.member(instruction.index());
            String standIn = method.isConstructor() ? substitutions.standIn(method.owner) : null;
            Member replacement = replacement(method, instruction.opcode == Instruction.INVOKESTATIC);
            if (standIn != null) {
                instruction.replace(Instruction.encode(Instruction.INVOKESPECIAL, pool.addMethod(method.of(standIn))));
            } else if (replacement != null) {
                instruction.replace(call(replacement));
            }
        }
    }

    private Member replacement(Member method, boolean isStatic) {
        Member inherited = classes.inherited(method);
        return inherited == null ? null : substitutions.replacement(inherited, isStatic);
    }

    private void mark(Instruction instruction, List<Instruction> all, boolean marksMemory) {
        if (instruction.opcode == Instruction.MONITORENTER) {
            instruction.replace(point("enter", OF_OBJECT));
        } else if (instruction.opcode == Instruction.MONITOREXIT) {
            instruction.replace(point("exit", OF_OBJECT));
        } else if (instruction.isJump() && instruction.target() <= instruction.offset) {
            instruction.before = point(mayBePolling(instruction, all) ? "poll" : "compute", OF_NOTHING);
        } else if (marksMemory && access(instruction) != null) {
            instruction.before = point(access(instruction), OF_NOTHING);
        }
    }

    /** Whether the loop that this jump closes counts nothing, and looks at something that others can change. */
    private static boolean mayBePolling(Instruction jump, List<Instruction> all) {
        boolean looks = false;
        for (Instruction it : all) {
            if (jump.target() <= it.offset && it.offset <= jump.offset) {
                if (it.isArithmetic()) {
                    return false;
                }
                looks |= it.isCall() || it.isArrayLoad() || isFieldRead(it);
            }
        }
        return looks;
    }

    /** How an instruction touches memory that threads may share, or null. */
    private String access(Instruction it) {
        if (it.isArrayStore() || it.opcode == Instruction.PUTFIELD || it.opcode == Instruction.PUTSTATIC) {
            return "write";
        }
        if (isFieldRead(it)) {
            return "read";
        }
        if (it.opcode != Instruction.INVOKEVIRTUAL && it.opcode != Instruction.INVOKEINTERFACE) {
            return null;
        }
        Member method = pool.member(it.index());
        if (method.owner.startsWith("java/util/concurrent/")) {
            // Semaphores and locks tell the scheduler themselves.
            return method.owner.endsWith("/Semaphore") || method.owner.contains("/locks/") ? null : "exchange";
        }
        if (method.owner.startsWith("java/util/")) {
            return QUERY.matcher(method.name).matches() ? "read" : "write";
        }
        return null;
    }

    private static boolean isFieldRead(Instruction it) {
        return it.opcode == Instruction.GETFIELD || it.opcode == Instruction.GETSTATIC;
    }

    private byte[] point(String name, String descriptor) {
        return call(substitutions.point(name, descriptor));
    }

    private byte[] call(Member method) {
        return Instruction.encode(Instruction.INVOKESTATIC, pool.addMethod(method));
    }
}
