package trackside.bytecode;

/** A field or a method, as an instruction names it. */
final class Member {
    final String owner;
    final String name;
    final String descriptor;

    Member(String owner, String name, String descriptor) {
        this.owner = owner;
        this.name = name;
        this.descriptor = descriptor;
    }

    Member of(String otherOwner) {
        return new Member(otherOwner, name, descriptor);
    }

    boolean isConstructor() {
        return "<init>".equals(name);
    }
}
