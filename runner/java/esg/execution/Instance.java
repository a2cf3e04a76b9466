package esg.execution;

import esg.boundary.Boundary;
import esg.boundary.Statics;
import esg.types.Operation;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** One object of the class, built from a recipe, with the objects that were made for its calls. */
public final class Instance {
    /** No call is made with a larger size. After a larger count, no heavy call is. */
    public static final int LARGEST_QUANTITY = 5000;

    /** It has made nothing. */
    public static final Instance NONE = new Instance(new ArrayList<>());

    public final Object receiver;

    /** The arguments of its creator. */
    public Object[] madeFrom = {};

    public boolean isHuge;

    /** What its stubs have been told. */
    public final List<String> told;

    /** Has both `true` and `false` once a stub or a callback has told two arguments apart. */
    public final Set<Boolean> matches = new HashSet<>(0);

    /** Whether a stub has given 0, for lack of an answer. */
    public boolean hasHadZero;

    private final LargeNumbers large;

    private Map<Maker, Object> made;

    /** Whether the next trial finds the static fields as the last one has left them. */
    public static boolean keepsStatics;

    /**
     * A survey finds the costly numbers itself. A limit that fell meanwhile would refuse the states
     * that it has kept.
     */
    public static boolean isSurveyed;

    /** One without a receiver, for the arguments of a constructor or a static method. */
    public Instance() {
        this(new ArrayList<>());
        restart();
    }

    private Instance(List<String> told) {
        this.told = told;
        large = new LargeNumbers();
        receiver = null;
    }

    public Instance(Recipe recipe) throws Threw {
        this(recipe, null);
    }

    /** `user` is the instance for whose call it is made; else null. */
    public Instance(Recipe recipe, Instance user) throws Threw {
        told = user == null ? new ArrayList<>() : user.told;
        large = user == null ? new LargeNumbers() : user.large;
        if (user == null) {
            restart();
        }
        Move creation = recipe.creation();
        madeFrom = make(creation.arguments());
        Object created = Guard.call(creation.operation(), null, madeFrom);
        receiver = creation.then() == null ? created : playOn(created, creation.then());
        if (receiver == null) {
            throw new Threw(NullPointerException.class);
        }
        for (int i = 1; i < recipe.length(); i++) {
            play(recipe.moves().get(i));
        }
    }

    /** Every test starts in the same world. */
    private static void restart() {
        if (Guard.isRecording) {
            Boundary.restart();
            if (!keepsStatics) {
                Statics.undo();
            }
        }
    }

    public Object play(Move move) throws Threw {
        return playOn(receiver, move);
    }

    public Object playOn(Object object, Move move) throws Threw {
        Object result = call(move.operation(), object, make(move.arguments()));
        return move.then() == null ? result : playOn(result, move.then());
    }

    public Object call(Operation operation, Object object, Object[] arguments) throws Threw {
        boolean hasLimits = Guard.isRecording && !isSurveyed;
        for (int i = 0; i < arguments.length; i++) {
            if (arguments[i] instanceof Number number
                    && Math.abs(number.doubleValue()) > LARGEST_QUANTITY) {
                if (operation.quantities[i] == Operation.Quantity.SIZE) {
                    throw Threw.tooCostly();
                }
                isHuge |= operation.quantities[i] != null;
            }
            if (hasLimits && operation.parameters.get(i).isWholeNumber()) {
                large.add(operation, i, arguments[i]);
            }
        }
        if (isHuge && operation.isHeavy) {
            throw Threw.tooCostly();
        }
        return hasLimits
                ? large.call(operation, object, arguments)
                : Guard.call(operation, object, arguments);
    }

    /** The same array, if it holds no `Maker`. */
    public Object[] make(Object[] arguments) throws Threw {
        Object[] objects = arguments;
        for (int i = 0; i < arguments.length; i++) {
            if (arguments[i] instanceof String text) {
                objects[i] = text.intern(); // As a literal is, which code may compare by `==`.
            } else if (arguments[i] instanceof Maker maker) {
                objects = objects == arguments ? arguments.clone() : objects;
                try {
                    objects[i] = make(maker);
                } catch (LinkageError error) { // A proxy initializes the classes that it names.
                    throw Guard.caught(error);
                }
            }
        }
        return objects;
    }

    /** The objects of its shared makers, in the order in which they were made. */
    public Map<Maker, Object> made() {
        return made == null ? Map.of() : made;
    }

    /** The shared maker that has made this very object; null if there is none. */
    public Maker makerOf(Object object) {
        if (made != null) {
            for (Map.Entry<Maker, Object> one : made.entrySet()) {
                if (one.getValue() == object) {
                    return one.getKey();
                }
            }
        }
        return null;
    }

    private Object make(Maker maker) throws Threw {
        if (!maker.isShared()) {
            return maker.make(this);
        }
        made = made == null ? new LinkedHashMap<>() : made;
        if (!made.containsKey(maker)) {
            made.put(maker, maker.make(this));
        }
        return made.get(maker);
    }
}
